import org.jspecify.annotations.NullMarked;

/** The commands and their options. It requires no plugin, so the tests of every plugin can use it. */
@NullMarked
module org.bendlight.commands {
    requires transitive org.bendlight.runtime;
    requires org.bendlight.mpi;
    requires com.google.gson;
    requires info.picocli;
    requires java.management;
    requires me.tongfei.progressbar;

    exports org.bendlight.commands to
            org.bendlight.cli;

    opens org.bendlight.commands to
            com.google.gson,
            info.picocli;
}
