import org.jspecify.annotations.NullMarked;

/** Chambers from Gmsh meshes. */
@NullMarked
open module org.bendlight.io.gmsh {
    requires org.bendlight.api;
    requires org.bendlight.io.text;
    requires org.bendlight.mesh;
    requires core; // Trove

    provides org.bendlight.api.Plugin with
            org.bendlight.io.gmsh.GmshPlugin;
}
