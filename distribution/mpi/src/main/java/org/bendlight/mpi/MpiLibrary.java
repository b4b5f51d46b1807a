package org.bendlight.mpi;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The few functions of Open MPI's C library that are needed. Its handles are the addresses of global variables. */
final class MpiLibrary {
    static final int THREAD_FUNNELED = 1;

    /** More than MPI_Status takes. */
    static final int STATUS_BYTES = 64;

    private static final NativeLibrary LIBRARY = load();
    static final Pointer WORLD = LIBRARY.getGlobalVariableAddress("ompi_mpi_comm_world");
    static final Pointer DOUBLE = LIBRARY.getGlobalVariableAddress("ompi_mpi_double");

    private MpiLibrary() {}

    /** The C names are MPI_ and ours with a capital, such as MPI_Comm_size for commSize. */
    private static NativeLibrary load() {
        FunctionMapper names = (library, method) -> "MPI_"
                + Character.toUpperCase(method.getName().charAt(0))
                + method.getName().substring(1).replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
        NativeLibrary library = NativeLibrary.getInstance(
                Objects.requireNonNullElse(
                        System.getenv("BENDLIGHT_MPI_LIBRARY"), Platform.isLinux() ? "libmpi.so.40" : "mpi"),
                Map.of(Library.OPTION_FUNCTION_MAPPER, names));
        Native.register(MpiLibrary.class, library);
        return library;
    }

    static native int initThread(Pointer count, Pointer arguments, int wanted, int[] provided);

    static native int commSize(Pointer communicator, int[] size);

    static native int commRank(Pointer communicator, int[] rank);

    static native int isend(
            Pointer values, int count, Pointer type, int to, int tag, Pointer communicator, Pointer request);

    static native int irecv(
            Pointer values, int count, Pointer type, int from, int tag, Pointer communicator, Pointer request);

    static native int probe(int from, int tag, Pointer communicator, Pointer status);

    static native int getCount(Pointer status, Pointer type, int[] count);

    static native int test(Pointer request, int[] done, Pointer status);

    static native int waitall(int count, Pointer requests, Pointer statuses);

    static native int abort(Pointer communicator, int code);

    static native int barrier(Pointer communicator);

    static void finish() {
        LIBRARY.getFunction("MPI_Finalize").invokeInt(new Object[0]);
    }
}
