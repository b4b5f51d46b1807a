import org.jspecify.annotations.NullMarked;

/** Geometry, algebra and the line density, which plugins share. */
@NullMarked
module org.bendlight.mesh {
    requires transitive org.bendlight.api;
    requires com.google.common;
    requires core; // Trove
    requires jdk.incubator.vector;
    requires JTransforms;
    requires org.locationtech.jts;
    requires TinfourCore;

    exports org.bendlight.mesh;
    exports org.bendlight.mesh.algebra;
    exports org.bendlight.mesh.cut;
    exports org.bendlight.mesh.density;
    exports org.bendlight.mesh.plane;
    exports org.bendlight.mesh.simd;
}
