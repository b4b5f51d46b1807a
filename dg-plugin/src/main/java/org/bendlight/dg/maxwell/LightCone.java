package org.bendlight.dg.maxwell;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.api.settings.Samples;

/**
 * How much of a window the speed of light leaves in use, which changes along the beamline. No field outruns the plane that came in with
 * the head of the bunch, and none reaches a witness from behind the plane that leaves with the last one. Walls can only delay it.
 */
final class LightCone {
    private static final int MOST_KNOTS = 400;
    private static final int SAMPLES = 8;

    private final Survey survey;
    private final Chamber.Flat chamber;
    private final double start;
    private final double spacing;
    private final double[] leads;
    private final double[] lags;

    /**
     * For times from {@code start} to {@code end}, on a beamline of this length.
     *
     * @param window the most that the window reaches from the centre of the bunch, either way
     */
    LightCone(Survey survey, Chamber.Flat chamber, double length, double start, double end, double window) {
        this.survey = survey;
        this.chamber = chamber;
        this.start = start;
        // With knots this far apart, a margin changes more slowly than the bunch moves, so neither end of the window
        // goes back.
        spacing = Math.max(window, (end - start) / MOST_KNOTS);
        leads = new double[(int) ((end - start) / spacing) + 2];
        lags = new double[leads.length];
        PlanePoint exit = survey.toGlobal(length, 0);
        PlanePoint beyond = survey.toGlobal(length + 1, 0);
        DoubleBinaryOperator lead = (s, x) -> s - survey.toGlobal(s, x).along();
        DoubleBinaryOperator lag = (s, x) -> {
            PlanePoint point = survey.toGlobal(s, x);
            return length
                    - s
                    - (exit.along() - point.along()) * (beyond.along() - exit.along())
                    - (exit.across() - point.across()) * (beyond.across() - exit.across());
        };
        for (int knot = 0; knot < leads.length; knot++) {
            double time = start + knot * spacing;
            leads[knot] = Math.min(window, largest(lead, time - spacing, time + spacing + window));
            lags[knot] = Math.min(window, largest(lag, time - spacing - window, time + spacing));
        }
    }

    /** How far along s a field can be ahead of the bunch's head. */
    double lead(double time) {
        return between(leads, time);
    }

    /** How far along s a field can be behind the last witness, and still catch it. */
    double lag(double time) {
        return between(lags, time);
    }

    /** Over a stretch of the chamber. The function is linear in x, and has its kinks along s at the ends of magnets. */
    private double largest(DoubleBinaryOperator function, double from, double to) {
        double lower = -chamber.reach(-1, from, to);
        double upper = chamber.reach(1, from, to);
        return DoubleStream.concat(
                        Arrays.stream(Samples.between(from, to, SAMPLES).values()),
                        Arrays.stream(survey.magnetEnds()).filter(s -> s > from && s < to))
                .map(s -> Math.max(function.applyAsDouble(s, lower), function.applyAsDouble(s, upper)))
                .reduce(0, Math::max);
    }

    private double between(double[] knots, double time) {
        double place = Math.max(0, Math.min(knots.length - 1, (time - start) / spacing));
        int knot = Math.min(knots.length - 2, (int) place);
        return knots[knot] + (place - knot) * (knots[knot + 1] - knots[knot]);
    }
}
