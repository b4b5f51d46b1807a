package org.bendlight.dg.potentials;

import java.util.List;
import org.bendlight.api.capability.ChamberPotentials.Height;
import org.bendlight.api.capability.ChamberPotentials.Leg;

/**
 * What all wavenumbers need of a {@link Leg}, asked of it once.
 *
 * @param heights at the {@link DrivenField#NODES}
 */
record LegCourse(
        double from,
        double length,
        double curvature,
        double window,
        double slip,
        double gamma,
        List<Height> heights,
        boolean isFirst) {
    static LegCourse of(Leg leg, boolean isFirst) {
        double length = leg.to() - leg.from();
        return new LegCourse(
                leg.from(),
                length,
                leg.curvature(),
                leg.window(),
                leg.slip(),
                leg.gamma(),
                DrivenField.NODES.stream()
                        .map(u -> leg.height(leg.from() + u * length))
                        .toList(),
                isFirst);
    }
}
