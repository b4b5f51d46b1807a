import org.jspecify.annotations.NullMarked;

/** Solvers built on retarded fields, and tracking. */
@NullMarked
open module org.bendlight.lw {
    requires org.bendlight.api;
    requires org.bendlight.mesh;
    requires com.google.common;
    requires hipparchus.core;
    requires jdk.incubator.vector;
    requires JTransforms;

    provides org.bendlight.api.Plugin with
            org.bendlight.lw.LwPlugin;
}
