import org.jspecify.annotations.NullMarked;

/** Maxwell's equations on a Yee grid. */
@NullMarked
open module org.bendlight.fdtd {
    requires org.bendlight.api;
    requires org.bendlight.mesh;
    requires com.google.common;
    requires hipparchus.core;
    requires JTransforms;
    requires jdk.incubator.vector;

    provides org.bendlight.api.Plugin with
            org.bendlight.fdtd.FdtdPlugin;
}
