package org.bendlight.lw.csr1d;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.OffOrbitField;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;

/** What lies on the stretch of an effect, with warnings of the sources of radiation that it does not see there. */
public final class StretchLimits {
    /** Fields beside the reference orbit earn a warning if they turn the bunch by this angle in all. */
    private static final double OFF_ORBIT = 2e-3;

    private StretchLimits() {}

    /** The arcs that have more than the length {@code sliver} between two positions. Refuses a stretch with none. */
    public static List<Orbit.Arc> arcs(Orbit orbit, double from, double end, double sliver) {
        List<Orbit.Arc> inside = orbit.arcs().stream()
                .filter(arc -> Math.min(arc.end(), end) - Math.max(arc.start(), from) > sliver)
                .toList();
        if (inside.isEmpty()) {
            throw BadInputException.atKey(
                    "from",
                    "The stretch holds nothing of the beamline.",
                    "Keep from below " + Dimension.LENGTH.format(end) + ".");
        }
        return inside;
    }

    /** For an effect that starts as if the bunch had always gone straight. */
    public static void warnOfEarlierBends(String effect, Orbit orbit, Effect.Stretch stretch, RunContext context) {
        Optional<Orbit.Arc> bend = LineModel.lastBend(orbit, stretch.from() - 10 * LineModel.SAME_PLACE);
        if (bend.isPresent()) {
            context.warn(
                    "The effect '" + effect + "' starts at s = " + Dimension.LENGTH.format(stretch.from())
                            + " with the field of a straight path. It leaves out what the bend from s = "
                            + Dimension.LENGTH.format(bend.get().start())
                            + " and those before it have radiated. If that still reaches the bunch, start the stretch before them.");
        }
    }

    /** The orbit is the one that the effect follows, with the design energy. */
    public static void warnOfWigglers(
            String effect, Beamline beamline, Orbit orbit, Effect.Stretch stretch, RunContext context) {
        double s = 0;
        for (Element element : beamline.elements()) {
            // The energy stands for the momentum, which is near enough for a warning.
            Optional<OffOrbitField> field = element.offOrbitField(orbit.energy(s));
            boolean wiggles = field.isPresent() && field.get().meanCurvature(1) * element.length() > OFF_ORBIT;
            boolean isStraight = orbit.arc(s + element.length() / 2).curvature() == 0;
            if (wiggles && isStraight && s >= stretch.from() && s < stretch.to()) {
                context.warn("The effect '" + effect
                        + "' leaves out the CSR of wigglers and other fields that do not bend its path. The first that matters is "
                        + element.label() + " at s = " + Dimension.LENGTH.format(s) + ".");
                return;
            }
            s += element.length();
        }
    }
}
