package org.bendlight.dg.maxwell;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Survey;

/**
 * How far radiation can get ahead of the bunch by cutting across bends. By reciprocity, a field that is this far behind
 * a witness can still catch it. It is found by following rays from the orbit, forwards and backwards, to the wall.
 */
record RadiationLead(Survey survey, double length, double[] lower, double[] upper) {
    private static final int BINS = 500;
    private static final int STARTS_PER_BEND = 4;
    private static final int ANGLES = 12;
    private static final int MAX_BENDS = 40;
    private static final int MAX_STEPS = 4000;

    /** How far the chamber reaches to one side, in each of some equal stretches of a beamline. */
    static double[] reaches(Chamber.Flat chamber, int side, double length, int bins) {
        double[] reaches = new double[bins];
        Arrays.setAll(reaches, i -> chamber.reach(side, length * i / bins, length * (i + 1) / bins));
        return reaches;
    }

    /** The largest lead along s, for rays at up to {@code angle} to the orbit. */
    static double of(Beamline beamline, Chamber.Flat chamber, double angle) {
        List<Survey.Arc> bends = beamline.arcs().stream()
                .filter(arc -> arc.curvature() != 0)
                .limit(MAX_BENDS)
                .toList();
        double length = beamline.finiteLength();
        RadiationLead rays = new RadiationLead(
                new Survey(beamline), length, reaches(chamber, -1, length, BINS), reaches(chamber, 1, length, BINS));
        double lead = 0;
        for (Survey.Arc bend : bends) {
            double step = Math.max(bend.length() / 40, length / MAX_STEPS / 10);
            for (int start = 0; start <= STARTS_PER_BEND; start++) {
                for (int i = -ANGLES; i <= ANGLES; i++) {
                    double s = bend.start() + bend.length() * start / STARTS_PER_BEND;
                    double direction = angle * i / ANGLES;
                    lead = Math.max(lead, Math.max(rays.lead(s, direction, step), rays.lead(s, direction, -step)));
                }
            }
        }
        return lead;
    }

    /** Follows a straight ray in the beam frame: ds/dl = cos ψ/η, dx/dl = sin ψ, dψ/dl = κ·cos ψ/η. */
    private double lead(double start, double direction, double step) {
        double s = start;
        double x = 0;
        double psi = direction;
        double lead = 0;
        for (int n = 1; n <= MAX_STEPS; n++) {
            double curvature = survey.curvature(s + step / 2);
            double middle = psi + step / 2 * curvature * Math.cos(psi) / (1 + curvature * x);
            double advance = step * Math.cos(middle) / (1 + curvature * (x + step / 2 * Math.sin(middle)));
            s += advance;
            x += step * Math.sin(middle);
            psi += curvature * advance;
            int bin = (int) Math.floor(BINS * s / length);
            if (bin < 0 || bin >= BINS || x < -lower[bin] || x > upper[bin]) {
                break;
            }
            lead = Math.max(lead, Math.abs(s - start) - n * Math.abs(step));
        }
        return lead;
    }
}
