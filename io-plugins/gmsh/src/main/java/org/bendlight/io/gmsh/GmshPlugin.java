package org.bendlight.io.gmsh;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;

/** Chambers that come with their own mesh. */
public final class GmshPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of(
                        "gmsh",
                        "A flat chamber from a Gmsh 2.2 or 4.1 triangle mesh of (s, x)",
                        GmshChamber.Settings.class,
                        GmshChamber.class),
                Component.of("gmsh", "A triangle mesh of Gmsh", MshFormat.class));
    }
}
