package org.bendlight.io.vtk;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;

/** Files for ParaView and VisIt. */
public final class VtkPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(Component.of("vtk", "Fields and tables as compressed VTK XML, for ParaView", VtkWriter.class)
                .writing(
                        "{}.vtt",
                        "{}.vti",
                        "{}.vtp",
                        "{}.pvti",
                        "{}.pvd",
                        "{}_*.vt*",
                        "fields_*.vt*",
                        "fields.pvd",
                        "layout.vtp"));
    }
}
