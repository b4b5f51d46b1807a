package org.bendlight.lw.csr1d;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Orbit;
import org.bendlight.lw.lienardwiechert.Speed;
import org.bendlight.lw.linefield.LineField;
import org.bendlight.lw.quadrature.GaussPanels;

/**
 * The {@link LineModel} for a bunch on its way through a machine. That model has one γ. Behind a bend it takes the one that gives the right slippage
 * since that bend.
 */
final class PathField {
    /** Between plates, the echoes of so many bends are kept at first. */
    static final int FIRST_ECHOES = 32;

    /** A bunch within this share of the gap from the middle counts as centred, which errs by 0.1%. */
    private static final double CENTRED = 0.01;

    private static final Orbit STRAIGHT = new Orbit(new Beamline(List.of()));

    private final Orbit path;
    private final Chamber chamber;
    private final Shielding shielding;
    private final boolean imageSpaceCharge;
    private final double memory;
    private final LineModel.Resolution resolution = new LineModel.Resolution(new GaussPanels(5), 8, 8);

    /** For {@code memory}, see {@link LineModel}. */
    PathField(Orbit path, Chamber chamber, Shielding shielding, boolean imageSpaceCharge, double memory) {
        this.path = path;
        this.chamber = chamber;
        this.shielding = shielding;
        this.imageSpaceCharge = imageSpaceCharge;
        this.memory = memory;
    }

    /** Whether there is any field at s. Before the first bend, only images that keep their space charge have one. */
    boolean acts(double s) {
        return LineModel.lastBend(path, s).isPresent() || (imageSpaceCharge && Double.isFinite(shielding.gap(0)));
    }

    /**
     * dE/ds for each coulomb.
     *
     * @param centroid the bunch's distance from the orbit, along the direction at an angle from x towards y
     * @param echoes how many bends are kept between plates
     */
    LineField.Response at(double s, double gamma, DoubleUnaryOperator centroid, int echoes) {
        double slowing = LineModel.lastBend(path, s - LineModel.SAME_PLACE)
                .map(arc -> slowing(arc.end(), s))
                .orElse(1.0);
        double offset = offset(s, centroid);
        double gap = shielding.gap(s);
        Speed speed = Speed.of(Math.max(1 + 1e-6, gamma * slowing));
        boolean wholeImages = imageSpaceCharge && slowing == 1;
        LineField.Response response =
                new LineModel(path, speed, gap, wholeImages, memory, offset, echoes).at(s, resolution);
        // The images' own space charge belongs to the present energy.
        return imageSpaceCharge && !wholeImages && Double.isFinite(gap)
                ? response.plus(new LineModel(STRAIGHT, Speed.of(gamma), gap, true, 1, offset, 0).at(0, resolution))
                : response;
    }

    /** The centroid's distance from the middle between the plates. */
    private double offset(double s, DoubleUnaryOperator centroid) {
        double gap = shielding.gap(s);
        if (Double.isInfinite(gap)) {
            return 0;
        }
        int x = shielding.isSideways(s) ? 1 : 0;
        double middle = chamber.crossSection()
                .map(section -> section.reach(x, 1 - x) - gap / 2)
                .orElse(0.0);
        double offset = centroid.applyAsDouble((1 - x) * Math.PI / 2) - middle;
        return Math.abs(offset) < CENTRED * gap ? 0 : Math.min(Math.abs(offset), (0.5 - CENTRED) * gap);
    }

    /** The γ whose 1/γ² is the mean between two positions, over that at the second. */
    private double slowing(double from, double to) {
        int parts = 64;
        double sum = 0;
        for (int n = 0; n < parts && from < to; n++) {
            sum += path.energy(to)
                    / path.energy(from + (to - from) * n / parts)
                    * (path.energy(to) / path.energy(from + (to - from) * (n + 1) / parts));
        }
        return from < to ? Math.sqrt(parts / sum) : 1;
    }
}
