import org.jspecify.annotations.NullMarked;

/** Reads a case, wires the components that it names, and runs it. Names no plugin. */
@NullMarked
module org.bendlight.runtime {
    requires transitive org.bendlight.api;
    requires com.github.albfernandez.juniversalchardet;
    requires com.google.common;
    requires com.google.gson;
    requires com.google.guice;
    requires java.management;
    requires org.apache.commons.configuration2;
    requires org.apache.commons.lang3;
    requires org.apache.commons.text;
    requires hipparchus.core;
    requires hipparchus.optim;
    requires org.yaml.snakeyaml;

    exports org.bendlight.runtime.simulation to
            org.bendlight.commands;
    exports org.bendlight.runtime.casefile to
            org.bendlight.commands;
    exports org.bendlight.runtime.messages to
            org.bendlight.cli,
            org.bendlight.commands;
    exports org.bendlight.runtime.reference to
            org.bendlight.commands;
    exports org.bendlight.runtime.resources to
            org.bendlight.commands;
    exports org.bendlight.runtime.study to
            org.bendlight.commands;
    exports org.bendlight.runtime.optimise to
            org.bendlight.commands;
    exports org.bendlight.runtime.output to
            org.bendlight.commands;
    exports org.bendlight.runtime.plugins to
            org.bendlight.commands;
    exports org.bendlight.runtime.migration to
            org.bendlight.commands;
    exports org.bendlight.embed;

    opens org.bendlight.runtime.optimise to
            com.google.gson;
    opens org.bendlight.runtime.output to
            com.google.gson;
    opens org.bendlight.runtime.variant to
            com.google.gson;

    uses org.bendlight.api.Plugin;
}
