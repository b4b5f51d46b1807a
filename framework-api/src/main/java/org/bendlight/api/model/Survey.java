package org.bendlight.api.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Where the orbit lies in global coordinates: it starts at the origin, along z. Before the beamline and behind it, the
 * orbit runs straight.
 */
public final class Survey {
    /** A stretch from {@code from} to {@code to} that passes {@code origin} at s = {@code start}, heading at an angle to z. */
    private record Stretch(double from, double to, double start, double curvature, PlanePoint origin, double heading) {
        double heading(double s) {
            return heading - curvature * (s - start);
        }

        PlanePoint at(double s, double x) {
            double chord = Frame.chord(s - start, curvature);
            double mean = (heading + heading(s)) / 2;
            return new PlanePoint(
                    origin.along() + chord * Math.cos(mean) - x * Math.sin(heading(s)),
                    origin.across() + chord * Math.sin(mean) + x * Math.cos(heading(s)));
        }

        /** The s of the nearest point of this stretch. */
        double nearest(PlanePoint point) {
            double middle = curvature == 0 ? start : (from + to) / 2;
            PlanePoint local = local(middle, point);
            double offset = curvature == 0
                    ? local.along()
                    : Math.atan2(curvature * local.along(), 1 + curvature * local.across()) / curvature;
            return Math.max(from, Math.min(to, middle + offset));
        }

        /** A global point in the axes of the orbit at s. */
        PlanePoint local(double s, PlanePoint point) {
            double dz = point.along() - at(s, 0).along();
            double dx = point.across() - at(s, 0).across();
            return new PlanePoint(
                    dz * Math.cos(heading(s)) + dx * Math.sin(heading(s)),
                    dx * Math.cos(heading(s)) - dz * Math.sin(heading(s)));
        }
    }

    private final TreeMap<Double, Stretch> stretches = new TreeMap<>();

    public Survey(Beamline beamline) {
        Stretch last = new Stretch(Double.NEGATIVE_INFINITY, 0, 0, 0, new PlanePoint(0, 0), 0);
        stretches.put(last.from(), last);
        for (Beamline.Arc arc : beamline.arcs()) {
            last = append(last, last.to() + arc.length(), arc.curvature());
        }
        append(last, Double.POSITIVE_INFINITY, 0);
    }

    private Stretch append(Stretch last, double to, double curvature) {
        Stretch next = new Stretch(last.to(), to, last.to(), curvature, last.at(last.to(), 0), last.heading(last.to()));
        stretches.put(next.from(), next);
        return next;
    }

    /** 1/ρ at s; at a magnet's end, that of what follows. */
    public double curvature(double s) {
        return stretches.floorEntry(s).getValue().curvature();
    }

    /** The positions s at which the curvature changes, rising. */
    public double[] magnetEnds() {
        return stretches.keySet().stream()
                .skip(1)
                .filter(s -> stretches.lowerEntry(s).getValue().curvature() != curvature(s))
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** The angle of the orbit at s, from z towards x. */
    public double heading(double s) {
        return stretches.floorEntry(s).getValue().heading(s);
    }

    public PlanePoint toGlobal(double s, double x) {
        return stretches.floorEntry(s).getValue().at(s, x);
    }

    /** The beam-frame coordinates of a global point, from the nearest point of the orbit. */
    public PlanePoint toBeam(PlanePoint point) {
        Stretch best = Collections.min(
                stretches.values(),
                Comparator.comparingDouble(
                        stretch -> stretch.at(stretch.nearest(point), 0).distance(point)));
        double s = best.nearest(point);
        PlanePoint local = best.local(s, point);
        // Near a magnet's end two stretches are equally near to within rounding, and the foot may lie just past the
        // end.
        return new PlanePoint(s + local.along(), local.across());
    }

    /** A path in global coordinates as pieces in the beam frame. It is cut at the magnet ends, where its image has kinks. */
    public List<Wall.Piece> toBeam(Wall.Piece path) {
        int samples = 64;
        DoubleFunction<Double> stretch =
                t -> stretches.floorKey(toBeam(path.at(t)).along());
        List<Double> cuts = new ArrayList<>(List.of(0.0));
        for (int i = 0; i < samples; i++) {
            double from = (double) i / samples;
            double to = (i + 1.0) / samples;
            while (!stretch.apply(from).equals(stretch.apply(to))) {
                double high = to;
                Double here = stretch.apply(from);
                while (high - from > 1e-14) {
                    double middle = (from + high) / 2;
                    if (stretch.apply(middle).equals(here)) {
                        from = middle;
                    } else {
                        high = middle;
                    }
                }
                if (high - cuts.get(cuts.size() - 1) > 1e-6 && high < 1 - 1e-6) {
                    cuts.add(high);
                }
                from = high;
            }
        }
        cuts.add(1.0);
        return IntStream.range(1, cuts.size())
                .<Wall.Piece>mapToObj(i -> t ->
                        toBeam(path.at(t == 1 ? cuts.get(i) : cuts.get(i - 1) + t * (cuts.get(i) - cuts.get(i - 1)))))
                .toList();
    }
}
