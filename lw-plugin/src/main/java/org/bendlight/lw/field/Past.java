package org.bendlight.lw.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.lw.numeric.Panels;
import org.bendlight.lw.numeric.Panels.Verdict;

/**
 * What the bends have changed in the field of one window: the spheres from the true orbit, less those from the straight
 * line that the bunch would have gone on along. Both start at the first bend, so the endless straight needs no quadrature.
 */
record Past(Blob blob, Survey survey, double s, Window window, Panels panels) {
    /** Each rank's work is cut into this many shares on any number of threads, so that the sums are the same. */
    private static final int SHARES = 8;

    private static final double LARGEST_TURN = 0.5;

    private record Sample(Emission emission, double depth, double weight) {}

    Canvas paint(double cellsPerSigma, RunContext context) {
        List<Sample> samples = new ArrayList<>();
        double[] edges = DoubleStream.concat(
                        Arrays.stream(survey.magnetEnds()).filter(end -> end < s), DoubleStream.of(s))
                .toArray();
        for (int image = 0;
                image == 0 || image * blob.gap() < (s - edges[0]) / blob.speed().beta() + Blob.REACH * blob.sigmaY();
                image++) {
            double depth = image == 0 ? 0 : image * blob.gap();
            double sign = image % 2 == 0 ? 2 : -2;
            for (int i = 1; i < edges.length; i++) {
                double curvature = survey.curvature(edges[i - 1]);
                sample(
                        then -> emission(then, survey.toGlobal(then, 0), survey.heading(then), curvature),
                        edges[i - 1],
                        edges[i],
                        depth,
                        sign,
                        samples);
            }
            sample(then -> emission(then, new PlanePoint(then, 0), 0, 0), edges[0], s, depth, -sign, samples);
        }
        Canvas[] shares = new Canvas[SHARES];
        int stride = SHARES * context.ranks().count();
        int first = SHARES * context.ranks().rank();
        context.inParallel(SHARES, share -> {
            shares[share] = new Canvas(blob, window, cellsPerSigma);
            for (int i = first + share; i < samples.size(); i += stride) {
                Sample sample = samples.get(i);
                new Sphere(blob, window, sample.emission(), panels, shares[share])
                        .spread(sample.depth(), sample.weight());
            }
        });
        Arrays.stream(shares).skip(1).forEach(shares[0]::add);
        shares[0].addUp(context.ranks());
        shares[0].convolve();
        return shares[0];
    }

    private Emission emission(double then, PlanePoint global, double heading, double curvature) {
        PlanePoint now = survey.toGlobal(s, 0);
        return new Emission(
                Blob.turn(global.along() - now.along(), global.across() - now.across(), -blob.axis()),
                (s - then) / blob.speed().beta(),
                heading - blob.axis(),
                curvature);
    }

    private void sample(
            DoubleFunction<Emission> path, double from, double to, double depth, double weight, List<Sample> samples) {
        panels.integrate(from, to, (early, late) -> judge(path.apply(early), path.apply(late), depth), (then, step) -> {
            if (then < s) {
                samples.add(new Sample(
                        path.apply(then), depth, weight * step / blob.speed().beta()));
            }
        });
    }

    /** The integrand changes as the sphere sweeps over the bunch, and as the spot does. */
    private Verdict judge(Emission early, Emission late, double depth) {
        double reach = blob.isLine() ? 0 : Blob.REACH * blob.sigmaY();
        double passed = late.age() - Math.hypot(window.farthest(late.place()), depth + reach);
        if (Math.hypot(window.nearest(early.place()), Math.max(0, depth - reach)) > early.age()
                || (passed > 0 && !blob.isLine())) {
            return Verdict.SKIP;
        }
        double sweep = window.corners().stream()
                .mapToDouble(corner -> Math.hypot(corner.distance(late.place()), depth)
                        - late.age()
                        - Math.hypot(corner.distance(early.place()), depth)
                        + early.age())
                .max()
                .orElseThrow();
        double steep = Math.min(1, Math.pow(depth / early.age(), 2));
        double radial = Sphere.radialSigma(blob, window, late.place(), late.age() * Math.sqrt(1 - steep));
        double thickness = blob.isLine()
                ? radial
                : Math.sqrt((1 - steep) * radial * radial + steep * blob.sigmaY() * blob.sigmaY());
        PlanePoint spot = late.spot();
        double travel = blob.scaled(
                spot.along() - early.spot().along(),
                spot.across() - early.spot().across());
        double distance = blob.scaled(window.beyondZ(spot.along()), window.beyondX(spot.across()))
                + depth / Math.max(blob.sigmaZ(), blob.sigmaX());
        return early.age() - late.age() <= Math.max(blob.leastSigma(), late.age())
                        && Math.abs(early.heading() - late.heading()) <= LARGEST_TURN
                        && sweep <= Math.max(Sphere.SPAN * thickness, passed)
                        && travel <= Math.max(Sphere.SPAN, distance / 2)
                ? Verdict.TAKE
                : Verdict.SPLIT;
    }
}
