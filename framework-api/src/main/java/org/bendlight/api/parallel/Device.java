package org.bendlight.api.parallel;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A device that runs kernels in OpenCL C 1.2, with doubles and 64-bit atomics. The runtime opens and closes it. Its methods are
 * thread-safe, and later versions may add more.
 */
public interface Device extends AutoCloseable {
    /** The most work items in a group that every device takes. */
    int GROUP = 256;

    String name();

    /** Its memory in bytes. */
    double memory();

    /** A queue for one thread. */
    Queue queue();

    @Override
    void close();

    /** An array on the device. */
    interface Buffer {}

    /** An argument that a kernel takes by value, as a struct with an {@code int} for each of these. It needs no buffer. */
    final class Struct {
        private final int[] members;

        public Struct(int... members) {
            this.members = members.clone();
        }

        public int[] members() {
            return members.clone();
        }
    }

    /** Work that the device does in order. Only reading and writing wait for it. Closing the queue frees its buffers. */
    interface Queue extends AutoCloseable {
        /** Doubles, which start as zeros. */
        Buffer doubles(long count);

        Buffer copyOf(double[] values);

        Buffer copyOf(int[] values);

        void free(Buffer buffer);

        void write(Buffer buffer, long at, double[] values);

        void write(Buffer buffer, long at, int[] values);

        void read(Buffer buffer, long at, double[] values);

        void read(Buffer buffer, long at, int[] values);

        /** Sets doubles to zero. */
        void clear(Buffer buffer, long at, long count);

        /**
         * Runs a kernel over up to three dimensions. Each source is compiled once.
         *
         * @param items along each dimension; the first is rounded up to whole groups, so a kernel checks its range
         * @param group the items of a work group along the first dimension
         * @param arguments each a Buffer, an Integer, a Double, a Struct, or a short double[] or int[]. Such an array is copied
         *     to a new buffer for this call, which is too slow for a kernel that runs in every step
         */
        void run(String source, String kernel, long[] items, int group, Object... arguments);

        @Override
        void close();
    }

    /** The text of a resource, which this closes, after a line {@code #define NAME VALUE} for each entry. */
    static String source(@Nullable InputStream resource, Map<String, ?> defines) {
        try (InputStream text = Objects.requireNonNull(resource, "The source of a kernel is missing")) {
            return new TreeMap<>(defines)
                            .entrySet().stream()
                                    .map(entry -> "#define " + entry.getKey() + " " + entry.getValue() + "\n")
                                    .collect(Collectors.joining())
                    + new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
