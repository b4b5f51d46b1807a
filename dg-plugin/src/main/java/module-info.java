import org.jspecify.annotations.NullMarked;

/** The paraxial and Maxwell solvers, their discretizations and steppers. */
@NullMarked
open module org.bendlight.dg {
    requires org.bendlight.api;
    requires org.bendlight.ejml;
    requires org.bendlight.mesh;
    requires com.google.common;
    requires hipparchus.core;
    requires jdk.incubator.vector;

    provides org.bendlight.api.Plugin with
            org.bendlight.dg.DgPlugin;
}
