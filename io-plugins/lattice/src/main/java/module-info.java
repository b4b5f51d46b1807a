import org.jspecify.annotations.NullMarked;

/** Beamline elements and chambers. */
@NullMarked
open module org.bendlight.io.lattice {
    requires org.bendlight.api;
    requires org.bendlight.io.text;
    requires org.bendlight.mesh;
    requires hipparchus.core;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.lattice.LatticePlugin;
}
