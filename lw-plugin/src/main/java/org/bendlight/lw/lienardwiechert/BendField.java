package org.bendlight.lw.lienardwiechert;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.lw.quadrature.GaussPanels;
import org.bendlight.lw.quadrature.GaussPanels.Verdict;

/**
 * What the bends have changed in the field of one window: the wavefronts from the true orbit, less those from the straight
 * line that the bunch would have gone on along. Both start at the first bend, so the endless straight needs no quadrature.
 */
record BendField(GaussianSource gaussian, Survey survey, double s, Window window, GaussPanels panels) {
    /** Each rank's work is cut into this many shares on any number of threads, so that the sums are the same. */
    private static final int SHARES = 8;

    private static final double LARGEST_TURN = 0.5;

    private record Sample(Emission emission, double depth, double weight) {}

    ConvolutionGrid paint(double cellsPerSigma, RunContext context) {
        List<Sample> samples = new ArrayList<>();
        double[] edges = DoubleStream.concat(
                        Arrays.stream(survey.magnetEnds()).filter(end -> end < s), DoubleStream.of(s))
                .toArray();
        for (int image = 0;
                image == 0
                        || image * gaussian.gap()
                                < (s - edges[0]) / gaussian.speed().beta() + GaussianSource.REACH * gaussian.sigmaY();
                image++) {
            double depth = image == 0 ? 0 : image * gaussian.gap();
            double sign = image % 2 == 0 ? 2 : -2;
            for (int i = 1; i < edges.length; i++) {
                double curvature = survey.curvature(edges[i - 1]);
                DoubleFunction<Emission> onOrbit =
                        then -> emission(then, survey.toGlobal(then, 0), survey.heading(then), curvature);
                sample(onOrbit, edges[i - 1], edges[i], depth, sign, samples);
            }
            sample(then -> emission(then, new PlanePoint(then, 0), 0, 0), edges[0], s, depth, -sign, samples);
        }
        ConvolutionGrid[] shares = new ConvolutionGrid[SHARES];
        int stride = SHARES * context.ranks().count();
        int first = SHARES * context.ranks().rank();
        context.inParallel(SHARES, share -> {
            shares[share] = new ConvolutionGrid(gaussian, window, cellsPerSigma);
            for (int i = first + share; i < samples.size(); i += stride) {
                Sample sample = samples.get(i);
                new Wavefront(gaussian, window, sample.emission(), panels, shares[share])
                        .spread(sample.depth(), sample.weight());
            }
        });
        Arrays.stream(shares).skip(1).forEach(shares[0]::add);
        shares[0].addUp(context.ranks());
        shares[0].convolve();
        context.countSteps(shares[0].unknowns(), samples.size());
        return shares[0];
    }

    private Emission emission(double then, PlanePoint global, double heading, double curvature) {
        PlanePoint place = global.minus(survey.toGlobal(s, 0)).turned(-gaussian.axis());
        return new Emission(place, (s - then) / gaussian.speed().beta(), heading - gaussian.axis(), curvature);
    }

    private void sample(
            DoubleFunction<Emission> path, double from, double to, double depth, double weight, List<Sample> samples) {
        panels.integrate(from, to, (early, late) -> judge(path.apply(early), path.apply(late), depth), (then, step) -> {
            if (then < s) {
                double share = weight * step / gaussian.speed().beta();
                samples.add(new Sample(path.apply(then), depth, share));
            }
        });
    }

    /** The integrand changes as the sphere sweeps over the bunch, and as the spot does. */
    private Verdict judge(Emission early, Emission late, double depth) {
        double reach = gaussian.isLine() ? 0 : GaussianSource.REACH * gaussian.sigmaY();
        double passed = late.age() - Math.hypot(window.farthest(late.place()), depth + reach);
        if (Math.hypot(window.nearest(early.place()), Math.max(0, depth - reach)) > early.age()
                || (passed > 0 && !gaussian.isLine())) {
            return Verdict.SKIP;
        }
        double sweep = Double.NEGATIVE_INFINITY;
        for (PlanePoint corner : window.corners()) {
            double lateGap = Math.hypot(corner.distance(late.place()), depth) - late.age();
            sweep = Math.max(sweep, lateGap - Math.hypot(corner.distance(early.place()), depth) + early.age());
        }
        double steep = Math.min(1, Math.pow(depth / early.age(), 2));
        double radial = Wavefront.radialSigma(gaussian, window, late.place(), late.age() * Math.sqrt(1 - steep));
        double thickness = gaussian.isLine()
                ? radial
                : Math.sqrt((1 - steep) * radial * radial + steep * gaussian.sigmaY() * gaussian.sigmaY());
        PlanePoint spot = late.spot();
        PlanePoint moved = spot.minus(early.spot());
        double travel = gaussian.scaled(moved.along(), moved.across());
        double distance = gaussian.scaled(window.beyondZ(spot.along()), window.beyondX(spot.across()))
                + depth / Math.max(gaussian.sigmaZ(), gaussian.sigmaX());
        return Verdict.takeIf(early.age() - late.age() <= Math.max(gaussian.leastSigma(), late.age())
                && Math.abs(early.heading() - late.heading()) <= LARGEST_TURN
                && sweep <= Math.max(Wavefront.SPAN * thickness, passed)
                && travel <= Math.max(Wavefront.SPAN, distance / 2));
    }
}
