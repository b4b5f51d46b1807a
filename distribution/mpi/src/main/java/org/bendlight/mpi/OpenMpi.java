package org.bendlight.mpi;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.parallel.Ranks;

/** The ranks of {@code mpirun}. An error within MPI ends all of them, which is its default. */
public final class OpenMpi implements Ranks {
    /** A message's memory starts with its request, and the values follow on a cache line of their own. */
    private static final int HEAD = 64;

    private static final int MOST_SPARE = 8;
    private static final long LARGEST_SPARE = 1 << 25;

    private final int count;
    private final int rank;
    private final Memory status;
    private final int[] answer = new int[1];
    private final List<Memory> underWay = new ArrayList<>();
    private final List<Memory> spare = new ArrayList<>();

    OpenMpi() {
        try {
            MpiLibrary.initThread(Pointer.NULL, Pointer.NULL, MpiLibrary.THREAD_FUNNELED, answer);
        } catch (LinkageError absent) {
            String reason =
                    String.valueOf(absent.getMessage()).lines().findFirst().orElse("");
            throw new RunFailedException(
                    "Open MPI's library cannot be loaded: " + reason
                            + "\n  Put its folder into LD_LIBRARY_PATH, or its path into BENDLIGHT_MPI_LIBRARY.",
                    absent);
        }
        status = new Memory(MpiLibrary.STATUS_BYTES);
        MpiLibrary.commSize(MpiLibrary.WORLD, answer);
        count = answer[0];
        MpiLibrary.commRank(MpiLibrary.WORLD, answer);
        rank = answer[0];
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public int rank() {
        return rank;
    }

    /** Memory is used again, since fresh pages cost more than the copy into them. */
    private Memory memory(int length) {
        underWay.removeIf(message -> {
            MpiLibrary.test(message, answer, status);
            if (answer[0] != 0) {
                release(message);
            }
            return answer[0] != 0;
        });
        long bytes = HEAD + (long) Double.BYTES * (length + 1L);
        for (int n = 0; n < spare.size(); n++) {
            if (spare.get(n).size() >= bytes) {
                return spare.remove(n);
            }
        }
        return new Memory(bytes + (bytes < LARGEST_SPARE ? bytes / 4 : 0));
    }

    private void release(Memory memory) {
        spare.add(memory);
        spare.sort(Comparator.comparingLong(Memory::size));
        if (memory.size() > LARGEST_SPARE || spare.size() > MOST_SPARE) {
            spare.remove(memory.size() > LARGEST_SPARE ? spare.size() - 1 : 0).close();
        }
    }

    @Override
    public void send(int to, double[] values) {
        Memory message = memory(values.length);
        message.write(HEAD, values, 0, values.length);
        MpiLibrary.isend(message.share(HEAD), values.length, MpiLibrary.DOUBLE, to, 0, MpiLibrary.WORLD, message);
        underWay.add(message);
    }

    @Override
    public double[] receive(int from) {
        MpiLibrary.probe(from, 0, MpiLibrary.WORLD, status);
        MpiLibrary.getCount(status, MpiLibrary.DOUBLE, answer);
        return expect(from, answer[0]).get();
    }

    @Override
    public Supplier<double[]> expect(int from, int length) {
        Memory message = memory(length);
        MpiLibrary.irecv(message.share(HEAD), length, MpiLibrary.DOUBLE, from, 0, MpiLibrary.WORLD, message);
        return () -> {
            MpiLibrary.waitall(1, message, status);
            double[] values = message.getDoubleArray(HEAD, length);
            release(message);
            return values;
        };
    }

    /** Waits for all ranks to come here, and leaves MPI. */
    public void finish() {
        underWay.forEach(message -> MpiLibrary.waitall(1, message, status));
        MpiLibrary.barrier(MpiLibrary.WORLD);
        MpiLibrary.finish();
    }

    /** Ends every rank at once. */
    public void abort(int code) {
        MpiLibrary.abort(MpiLibrary.WORLD, code);
    }
}
