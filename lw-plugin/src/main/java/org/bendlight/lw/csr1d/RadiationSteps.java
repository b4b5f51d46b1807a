package org.bendlight.lw.csr1d;

import java.util.Optional;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.linefield.LogarithmicRate;
import org.bendlight.lw.linefield.StepLimits;

/** The steps for a field that bends radiate: a share of the overtaking length in a bend, and longer and longer behind it. */
public final class RadiationSteps implements Resumable {
    private static final double PER_OVERTAKING_LENGTH = 12;
    private static final double LEAST_PER_BEND = 10;

    /** Behind a bend the field fades as a power of the distance, so the step grows by this share of it. */
    private static final double GROWTH = 0.14;

    /** The most by which the logarithm of the bunch length should change in a step. */
    private static final double COMPRESSION = 0.04;

    /** The key of the effects that take these steps. */
    public record Keys(
            @Key(
                    value =
                            "longest step between kicks; by default it follows the bunch length and the distance from a bend",
                    unit = Dimension.LENGTH,
                    positive = true,
                    finer = Finer.WHEN_SMALLER)
            Optional<Double> step) {}

    private final Orbit orbit;
    private final double length;
    private final Optional<Double> given;
    private final LogarithmicRate compression = new LogarithmicRate();
    private double inBend = Double.POSITIVE_INFINITY;

    /** For a stretch of this length. A given step holds from the first bend on. */
    public RadiationSteps(Orbit orbit, double length, Keys keys) {
        this.orbit = orbit;
        this.length = length;
        given = keys.step();
    }

    /** The step in a bend for a bunch of this rms length. */
    public static double inBend(double bendLength, double curvature, double rms) {
        double overtaking = LineModel.overtakingLength(rms, curvature);
        return Math.max(1e-4 * bendLength, Math.min(bendLength / LEAST_PER_BEND, overtaking / PER_OVERTAKING_LENGTH));
    }

    /** About how many steps a stretch takes, for a bunch that starts this long. Stations and compression add some hundred. */
    public static double count(Orbit orbit, Effect.Stretch stretch, double rms, Keys keys) {
        double steps = 100;
        for (Orbit.Arc arc : orbit.arcs()) {
            if (Double.isFinite(arc.length()) && arc.end() > stretch.from() && arc.start() < stretch.to()) {
                double byDefault =
                        arc.curvature() == 0 ? 25 : 1.5 * arc.length() / inBend(arc.length(), arc.curvature(), rms);
                steps += keys.step().map(step -> arc.length() / step).orElse(byDefault);
            }
        }
        return steps;
    }

    public double longest(double s, BunchView bunch) {
        double rms = bunch.profile().coreLength();
        double steady = compression.distance(COMPRESSION, bunch.s(), rms);
        Optional<Orbit.Arc> found = LineModel.lastBend(orbit, s + LineModel.SAME_PLACE);
        if (found.isEmpty()) {
            return Math.max(1e-4 * length, Math.min(steady, StepLimits.evenEnergy(orbit, s, length / 10)));
        }
        Orbit.Arc bend = found.get();
        boolean inside = s + LineModel.SAME_PLACE < bend.end();
        if (inside || Double.isInfinite(inBend)) {
            inBend = inBend(bend.length(), bend.curvature(), rms);
        }
        double step = inside ? inBend : inBend / 2 + GROWTH * (s - bend.end());
        return given.orElse(Math.max(step / 10, Math.min(step, steady)));
    }

    @Override
    public void transfer(Archive archive) {
        compression.transfer(archive);
        inBend = archive.number(inBend);
    }
}
