import org.jspecify.annotations.NullMarked;

/** Everything that a plugin sees of Bendlight. */
@NullMarked
module org.bendlight.api {
    requires transitive jakarta.inject;
    requires transitive org.jspecify;

    exports org.bendlight.api;
    exports org.bendlight.api.capability;
    exports org.bendlight.api.density;
    exports org.bendlight.api.grid;
    exports org.bendlight.api.model;
    exports org.bendlight.api.parallel;
    exports org.bendlight.api.result;
    exports org.bendlight.api.settings;
    exports org.bendlight.api.tracking;
}
