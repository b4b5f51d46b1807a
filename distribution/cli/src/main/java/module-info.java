import org.jspecify.annotations.NullMarked;

/** The {@code bendlight} command. */
@NullMarked
module org.bendlight.cli {
    requires org.bendlight.commands;
    requires org.bendlight.mpi;
}
