package org.bendlight.lw.linefield;

import java.util.List;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.parallel.Fma;
import org.bendlight.api.tracking.ParticleBlock;

/** Values on the grids of a bunch's clumps. A particle reads them from the first clump whose range holds it. */
public final class GridField {
    private static final double WHOLE = 0x1.8p52;

    private final List<LineCharge> grids;
    private final List<double[]> values;

    /** In each cell of the first grid, the field is offset + rise·place, with the place counted in cells from the origin. */
    private final double[] firstOffsets;

    private final double[] firstRises;

    /** Linear interpolation blurs by h²/12 times the second derivative on average, which is taken out here. */
    public GridField(List<LineCharge> grids, List<double[]> exact) {
        this.grids = grids;
        values = exact.stream()
                .map(field -> {
                    double[] sharp = field.clone();
                    for (int i = 1; i + 1 < field.length; i++) {
                        sharp[i] -= (field[i - 1] - 2 * field[i] + field[i + 1]) / 12;
                    }
                    return sharp;
                })
                .toList();
        double[] first = values.get(0);
        firstRises = new double[first.length - 1];
        firstOffsets = new double[firstRises.length];
        for (int i = 0; i < firstRises.length; i++) {
            firstRises[i] = first[i + 1] - first[i];
            firstOffsets[i] = first[i] - i * firstRises[i];
        }
    }

    /** The index of the clump that a particle belongs to. */
    public static int owner(List<LineCharge> grids, double z) {
        int n = 0;
        while (n + 1 < grids.size()
                && !(z >= grids.get(n).low() && z <= grids.get(n).high())) {
            n++;
        }
        return n;
    }

    /** Adds the field times a factor to one coordinate of some particles. */
    public void addTo(ParticleBlock particles, double[] coordinate, double factor) {
        double[] z = particles.z();
        if (grids.size() == 1) {
            add(z, coordinate, particles.from(), particles.to(), factor);
            return;
        }
        for (int i = particles.from(); i < particles.to(); i++) {
            int n = owner(grids, z[i]);
            coordinate[i] += factor * grids.get(n).interpolate(values.get(n), z[i]);
        }
    }

    private void add(double[] z, double[] coordinate, int from, int to, double factor) {
        double origin = grids.get(0).origin();
        double perSpacing = 1 / grids.get(0).spacing();
        double[] rises = firstRises;
        for (int i = from; i < to; i++) {
            double place = (z[i] - origin) * perSpacing;
            // Adding a large number rounds to a whole one, which is faster than a conversion to int and back.
            double rounded = place - 0.5 + WHOLE;
            int below = (int) Double.doubleToRawLongBits(rounded);
            if (below >= 0 && below < rises.length) {
                coordinate[i] = Fma.of(factor, Fma.of(place, rises[below], firstOffsets[below]), coordinate[i]);
            }
        }
    }
}
