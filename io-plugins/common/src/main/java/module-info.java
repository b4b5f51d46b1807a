import org.jspecify.annotations.NullMarked;

/** What the plugins for input and output share. It is no part of the SPI. */
@NullMarked
module org.bendlight.io.common {
    requires transitive org.bendlight.api;
    requires transitive org.bendlight.mesh;

    exports org.bendlight.io.common;
}
