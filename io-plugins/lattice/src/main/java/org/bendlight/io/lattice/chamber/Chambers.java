package org.bendlight.io.lattice.chamber;

import java.util.List;
import org.bendlight.api.Component;

/** The chambers that a case can spell out. */
public final class Chambers {
    private Chambers() {}

    public static List<Component> components() {
        return List.of(
                Component.of("box", "A closed box, centred on the origin", BoxCavity.Settings.class, BoxCavity.class),
                Component.of(
                        "pillbox",
                        "A closed cylinder with its axis along y, centred on the origin",
                        PillboxCavity.Settings.class,
                        PillboxCavity.class),
                Component.of("free-space", "No walls", OpenSpace.class),
                Component.of(
                        "plates",
                        "Endless plates above and below the orbit",
                        ParallelPlates.Settings.class,
                        ParallelPlates.class),
                Component.of(
                        "rectangular",
                        "A rectangular pipe that follows the orbit",
                        RectangularPipe.Settings.class,
                        RectangularPipe.class),
                Component.of(
                        "elliptical",
                        "An elliptical or round pipe that follows the orbit",
                        PipeSize.class,
                        EllipticalPipe.class),
                Component.of(
                        "racetrack",
                        "A pipe of two flat walls and two half circles that follows the orbit",
                        PipeSize.class,
                        RacetrackPipe.class),
                Component.of(
                        "polygon",
                        "A pipe of any section with straight sides that follows the orbit",
                        PolygonPipe.Settings.class,
                        PolygonPipe.class),
                Component.of(
                        "profile",
                        "A flat chamber whose side walls are given along the orbit: tapers, steps, off-centre beams",
                        ProfileChamber.Settings.class,
                        ProfileChamber.class),
                Component.of(
                        "outline",
                        "A flat chamber whose side walls are given in global coordinates, as in a drawing",
                        OutlineChamber.Settings.class,
                        OutlineChamber.class));
    }
}
