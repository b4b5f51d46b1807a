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
        across(
                cellZ,
                gaussian.axis() == 0 ? gaussian.sigmaZ() : least,
                (z, alongZ) -> across(cellX, gaussian.axis() == 0 ? gaussian.sigmaX() : least, (x, alongX) -> {
                    PlanePoint shift = GaussianSource.turn(z, x, -gaussian.axis());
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
                .flatMap(point -> shifts.stream()
                        .map(shift -> new PlanePoint(point.along() + shift.along(), point.across() + shift.across())))
                .toList();
    }

    /** One field's average for a point, from the values at the points of {@link #around}. */
    double average(double[][] fields, int point, int field) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += weights.get(i) * fields[point * size() + i][field];
        }
        return sum;
    }
}
