import org.jspecify.annotations.NullMarked;

/** Bunch sources. */
@NullMarked
open module org.bendlight.io.beam {
    requires org.bendlight.api;
    requires org.bendlight.io.text;
    requires org.bendlight.mesh;
    requires hipparchus.core;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.beam.BeamPlugin;
}
