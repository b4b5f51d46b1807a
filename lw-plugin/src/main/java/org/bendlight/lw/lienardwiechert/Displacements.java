package org.bendlight.lw.lienardwiechert;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.lw.quadrature.GaussPanels;

/** The displacements over which one Gaussian's field is averaged: to build a bunch of several, and for cell averages. */
record Displacements(List<PlanePoint> shifts, List<Double> weights) {
    /** The shifts are in the bunch's axes, whose z has the angle {@code axis}. A cell has the global axes. */
    static Displacements of(LineDensity.Gaussians bunch, GaussianSource gaussian, double cellZ, double cellX) {
        List<PlanePoint> shifts = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        double least = Math.min(gaussian.sigmaZ(), gaussian.sigmaX());
        double sigmaZ = gaussian.axis() == 0 ? gaussian.sigmaZ() : least;
        double sigmaX = gaussian.axis() == 0 ? gaussian.sigmaX() : least;
        across(
                cellZ,
                sigmaZ,
                (z, alongZ) -> across(cellX, sigmaX, (x, alongX) -> {
                    PlanePoint shift = new PlanePoint(z, x).turned(-gaussian.axis());
                    for (int i = 0; i < bunch.centres().length; i++) {
                        shifts.add(new PlanePoint(shift.along() - bunch.centres()[i], shift.across()));
                        weights.add(alongZ * alongX * bunch.weights()[i]);
                    }
                }));
        return new Displacements(shifts, weights);
    }

    private static void across(double cell, double sigma, GaussPanels.Sum sum) {
        if (cell == 0) {
            sum.add(0, 1);
        } else {
            new GaussPanels(3 + (int) (3 * cell / sigma))
                    .integrate(-0.5, 0.5, (point, weight) -> sum.add(cell * point, weight));
        }
    }

    int size() {
        return shifts.size();
    }

    /** All the displaced points of each point in turn. */
    List<PlanePoint> around(List<PlanePoint> points) {
        return points.stream()
                .flatMap(point -> shifts.stream().map(point::plus))
                .toList();
    }

    /** A point's average of the vector in two columns, from the values at the points of {@link #around}. */
    PlanePoint average(double[][] fields, int point, int column, double factor) {
        double z = 0;
        double x = 0;
        for (int i = 0; i < size(); i++) {
            z += weights.get(i) * fields[point * size() + i][column];
            x += weights.get(i) * fields[point * size() + i][column + 1];
        }
        return new PlanePoint(factor * z, factor * x);
    }
}
