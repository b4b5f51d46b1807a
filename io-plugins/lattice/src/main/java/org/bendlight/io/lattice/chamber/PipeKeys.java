package org.bendlight.io.lattice.chamber;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Section;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** The keys that all pipes of one cross-section share. */
record PipeKeys(
        @Key("the wall's metal; by default a perfect conductor")
        Optional<Material> material,

        @Key("where the orbit is, from the centre of the section or the origin of its points")
        Optional<Offset> beamOffset) {

    /** The orbit keeps this share of the pipe's lesser size from the wall. */
    private static final double CLEARANCE = 1e-3;

    record Offset(
            @Key(value = "in x", unit = Dimension.LENGTH, byDefault = "0 m")
            double x,

            @Key(value = "in y", unit = Dimension.LENGTH, byDefault = "0 m")
            double y) {}

    /** Whether the wall is perfect and the beam centred. */
    boolean isPlain() {
        return material.isEmpty()
                && beamOffset
                        .filter(offset -> offset.x() != 0 || offset.y() != 0)
                        .isEmpty();
    }

    Chamber around(Chamber.Uniform centred) {
        return isPlain() ? centred : around(centred.crossSection().orElseThrow(), "");
    }

    /** {@code key} is that of the section, for a fault that the offset has not caused. */
    Chamber around(Section given, String key) {
        Offset offset = beamOffset.orElse(new Offset(0, 0));
        Section section = given.moved(point -> new Section.Point(point.x() - offset.x(), point.y() - offset.y()));
        if (!section.contains(0, 0) || section.clearance() < CLEARANCE * Math.min(section.width(), section.height())) {
            throw BadInputException.atKey(
                    beamOffset.isPresent() ? "beam-offset" : key,
                    "The beam is outside the chamber, or on its wall.",
                    beamOffset.isPresent()
                            ? "Keep the offset within the section."
                            : "Measure the points from the orbit, so that they surround x = y = 0.");
        }
        return new Chamber.Pipe(section, material.map(Material::metal));
    }
}
