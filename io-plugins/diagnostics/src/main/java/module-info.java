import org.jspecify.annotations.NullMarked;

/** Diagnostics that several solvers feed. */
@NullMarked
open module org.bendlight.io.diagnostics {
    requires org.bendlight.api;
    requires org.bendlight.mesh;
    requires hipparchus.core;
    requires JTransforms;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.diagnostics.DiagnosticsPlugin;
}
