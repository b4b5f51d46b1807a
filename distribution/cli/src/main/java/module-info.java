import org.jspecify.annotations.NullMarked;

/** The {@code bendlight} command. */
@NullMarked
module org.bendlight.cli {
    requires org.bendlight.mpi;
    requires org.bendlight.runtime;
    requires info.picocli;
    requires java.management;
    requires me.tongfei.progressbar;

    opens org.bendlight.cli to
            info.picocli;
}
