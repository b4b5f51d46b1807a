import org.jspecify.annotations.NullMarked;

/** Ranks on the system's Open MPI. Nothing of it is loaded unless {@code mpirun} has started the process. */
@NullMarked
module org.bendlight.mpi {
    requires transitive org.bendlight.api;
    requires com.sun.jna;

    exports org.bendlight.mpi to
            org.bendlight.cli,
            org.bendlight.commands;

    opens org.bendlight.mpi to
            com.sun.jna;
}
