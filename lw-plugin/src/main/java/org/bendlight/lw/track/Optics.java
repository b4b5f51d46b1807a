package org.bendlight.lw.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.result.Headline;

/** The beamline as particles see it. */
public final class Optics {
    private static final double PROBE = 1e-4;

    private Optics() {}

    /** The finite elements, with those joined that are pieces of one. Steps then do not depend on how an element is split. */
    static List<Element> joined(Beamline beamline) {
        List<Element> joined = new ArrayList<>();
        for (Element element : beamline.elements()) {
            if (element.length() > 0 && Double.isFinite(element.length())) {
                Optional<Element> both =
                        joined.isEmpty() ? Optional.empty() : join(joined.get(joined.size() - 1), element);
                both.ifPresentOrElse(whole -> joined.set(joined.size() - 1, whole), () -> joined.add(element));
            }
        }
        return joined;
    }

    private static Optional<Element> join(Element first, Element second) {
        double length = first.length() + second.length();
        if (first instanceof Element.Drift && second instanceof Element.Drift) {
            return Optional.of(new Element.Drift(length));
        }
        if (first instanceof Element.Quadrupole a
                && second instanceof Element.Quadrupole b
                && a.strength() == b.strength()) {
            return Optional.of(new Element.Quadrupole(length, a.strength()));
        }
        if (first instanceof Element.Bend a
                && second instanceof Element.Bend b
                && a.exitAngle() == -b.entryAngle()
                && Math.abs(a.curvature() - b.curvature()) <= 1e-13 * Math.abs(a.curvature())) {
            return Optional.of(new Element.Bend(length, a.curvature(), a.entryAngle(), b.exitAngle()));
        }
        return Optional.empty();
    }

    /** R56 and T566 in z = R56·δ + T566·δ², with δ = Δp/p and z &gt; 0 at the head. */
    public static List<Headline> headlines(Beamline beamline, Bunch bunch) {
        Particles probes = new Particles(bunch.species(), bunch.energy().orElseThrow(), 0, 3);
        Arrays.setAll(
                probes.get(Particles.Coordinate.ENERGY),
                i -> Math.hypot(
                                probes.referenceMomentum() * (1 + (i - 1) * PROBE),
                                bunch.species().restEnergy())
                        - probes.referenceEnergy());
        joined(beamline).forEach(element -> new Transport(probes, 0, 3).through(element, element.length(), true, true));
        double[] z = probes.get(Particles.Coordinate.Z);
        return List.of(
                new Headline("r56_m", "R56", (z[2] - z[0]) / (2 * PROBE), Double.NaN, "m"),
                new Headline("t566_m", "T566", (z[2] + z[0] - 2 * z[1]) / (2 * PROBE * PROBE), Double.NaN, "m"));
    }
}
