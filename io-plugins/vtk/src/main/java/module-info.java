import org.jspecify.annotations.NullMarked;

/** Fields and tables as VTK XML. */
@NullMarked
open module org.bendlight.io.vtk {
    requires org.bendlight.api;

    provides org.bendlight.api.Plugin with
            org.bendlight.io.vtk.VtkPlugin;
}
