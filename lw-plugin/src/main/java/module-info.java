import org.jspecify.annotations.NullMarked;

/** Solvers built on retarded fields. */
@NullMarked
open module org.bendlight.lw {
    requires org.bendlight.api;
    requires hipparchus.core;
    requires JTransforms;

    provides org.bendlight.api.Plugin with
            org.bendlight.lw.LwPlugin;
}
