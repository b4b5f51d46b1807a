import org.jspecify.annotations.NullMarked;

/** Reads a case, wires the components that it names, and runs it. Names no plugin. */
@NullMarked
module org.bendlight.runtime {
    requires transitive org.bendlight.api;
    requires com.google.common;
    requires com.google.gson;
    requires com.google.guice;
    requires org.apache.commons.configuration2;
    requires org.apache.commons.lang3;
    requires org.apache.commons.text;
    requires org.yaml.snakeyaml;

    exports org.bendlight.runtime to
            org.bendlight.cli;

    uses org.bendlight.api.Plugin;
}
