package org.bendlight.dg.paraxial;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.capability.ChamberPotentials;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Section;
import org.bendlight.api.model.Survey;
import org.bendlight.api.settings.Dimension;
import org.bendlight.dg.potentials.ModalPast;
import org.bendlight.dg.waveguide.ModalPropagation;

/** Chooses the modes of a pipe for wavenumbers, and takes the field along the beamline at each, on all ranks and threads. */
record ModalSweep(
        Beamline beamline, Pipe pipe, BendSequence orbit, Waveguide waveguide, SweepTasks tasks, RunContext context) {
    /** Rounding errors grow with this exponent: to about 1e-7 of the result at 16, and 1e-2 at 22. */
    private static final double LARGEST_EXPONENT = 12;

    /** The tolerance of the contour for a bunch's potentials, which damps late echoes by exp(−8). */
    private static final double FOR_POTENTIALS = 0.013;

    private static final int MOST_FOR_POTENTIALS = 20_000;

    /** One wavenumber with its modes. */
    record Sample(Complex k, Waveguide.Cutoff cutoff) {}

    /** The end of the beamline as a station. */
    double end() {
        return beamline.isEndless() ? Double.POSITIVE_INFINITY : beamline.finiteLength();
    }

    /** Where the last bend ends; zero without one. */
    double lastBend() {
        return orbit.arcs().isEmpty()
                ? 0
                : orbit.bends().get(orbit.bends().size() - 1).end();
    }

    /** How far a wake can run ahead of its source, by cutting each bend along its inner wall. */
    double lead() {
        Section section = pipe.section();
        return beamline.arcs().stream()
                .mapToDouble(arc ->
                        arc.length() * Math.abs(arc.curvature()) * section.reach(arc.curvature() > 0 ? -1 : 1, 0))
                .sum();
    }

    /**
     * The contour for a wake up to this far behind its source. An arc's modes grow across the pipe as exp(Im k·∫θ dx), where θ is the angle of a ray
     * that grazes the inner wall. That makes them nearly parallel, so the period must also keep Im k small enough.
     */
    Contour contour(double reach, double tolerance, int level) {
        return contour(0, reach, tolerance, level);
    }

    /** The same for a bunch that falls behind light by a distance, so that its field runs that much further ahead. */
    Contour contour(double slippage, double reach, double tolerance, int level) {
        double width = pipe.section().width();
        double path = 2.0 / 3 * width * Math.sqrt(2 * width * orbit.largestCurvature());
        return Contour.of(lead() + slippage, reach, tolerance, level).dampedBelow(LARGEST_EXPONENT / path);
    }

    Complex zeta(Complex k) {
        return pipe.wall().map(surface -> surface.surfaceImpedance(k)).orElse(Complex.ZERO);
    }

    /**
     * The modes that carry the rays with their natural cone, diffraction, and the wave that clings to an inductive wall.
     *
     * @param error the relative error that this wavenumber may have
     * @param level how many times the first guess has been refined
     */
    Sample sample(Complex k, double error, int level) {
        double size = k.abs();
        // Each digit takes one more width of the cone in x. In y no rays lie below it, and it takes two.
        double digits = -Math.log10(Math.min(0.1, error));
        double cone = digits * Math.cbrt(size * size * orbit.largestCurvature());
        double least = orbit.arcs().isEmpty() ? 0 : Math.max(orbit.diffraction(size), 4 * size * zeta(k).abs());
        double rays = size * (k.im() > 0 ? orbit.angleNearBunch() : orbit.angle());
        double x = Math.max(waveguide.lowest().x(), Math.max(least, rays + cone));
        double y = Math.max(waveguide.lowest().y(), Math.max(least, 2 * cone));
        return new Sample(k, waveguide.refined(new Waveguide.Cutoff(x, y), level));
    }

    /** The potentials of a bunch's far past, in a band of wavenumbers. */
    ChamberPotentials.FarPast farPast(ChamberPotentials.Layout layout, double lowest, double highest) {
        if (!pipe.section().isRectangle()) {
            throw BadInputException.atKey(
                    "", "The field of a bunch in three dimensions is known only in a rectangular pipe.", "");
        }
        pipe.fault(highest).ifPresent(fault -> {
            throw BadInputException.atKey("", fault, "");
        });
        Contour contour = contour(layout.slippage(), layout.reach(), FOR_POTENTIALS, layout.refinement() > 1 ? 1 : 0);
        double first = lowest == 0 ? 0 : contour.count(lowest);
        double count = Math.max(0, contour.count(highest) - first);
        if (count > MOST_FOR_POTENTIALS) {
            throw BadInputException.atKey(
                    "",
                    "The pipe's field would take over " + MOST_FOR_POTENTIALS + " wavenumbers for so short a bunch.",
                    "");
        }
        ModalPast.Wavenumbers wavenumbers = new ModalPast.Wavenumbers(
                (int) first, (int) count, 2 * Math.PI / contour.period(), contour::wavenumber);
        return new ModalPast(pipe.section(), beamline.arcs(), this::zeta, layout, wavenumbers, context);
    }

    /** Whether a level with this memory fits on all ranks. */
    boolean fits(double bytes) {
        return !context.ranks().any(bytes > context.memory());
    }

    /** The memory for work on samples, of which this is the largest, at so many stations in all. */
    double bytes(Sample largest, double stations) {
        return waveguide.bytes(largest.cutoff(), context.threads()) + 100 * waveguide.parts() * stations;
    }

    /** In proportion to their time. */
    double cost(List<Sample> samples) {
        return samples.stream()
                .mapToDouble(sample -> waveguide.cost(sample.cutoff()))
                .sum();
    }

    /** About the seconds for one sample at so many stations. */
    double work(Sample sample, int stations) {
        long bends =
                beamline.arcs().stream().filter(arc -> arc.curvature() != 0).count();
        return waveguide.parts() * waveguide.cost(sample.cutoff()) * (0.6 + 0.1 * bends + 0.002 * stations);
    }

    /** The same for all samples of a contour up to a band, from a few of them. */
    double work(Contour contour, double band, int stations, DoubleUnaryOperator error, int level) {
        double count = contour.count(band);
        return IntStream.range(0, 8)
                .mapToObj(i -> contour.wavenumber((int) (count * (i + 0.5) / 8)))
                .mapToDouble(k -> count / 8 * work(sample(k, error.applyAsDouble(k.re()), level), stations))
                .sum();
    }

    /** The readings at rising stations. Those that are {@code kept} go into checkpoints. */
    List<ModalPropagation.Reading> read(
            List<Sample> samples, double[] stations, boolean kept, DoubleConsumer progress) {
        prepare(samples);
        List<SweepTasks.Task> all = samples.stream()
                .map(sample -> new SweepTasks.Task(
                        waveguide.cost(sample.cutoff()),
                        part -> key(sample, part, stations),
                        (part, done) -> read(sample, part, stations, done)))
                .toList();
        return tasks.run(all, waveguide.parts(), kept, progress).stream()
                .map(ModalPropagation.Reading::new)
                .toList();
    }

    private double[] read(Sample sample, int part, double[] stations, DoubleConsumer done) {
        List<Survey.Arc> arcs = beamline.arcs();
        double last = stations[stations.length - 1];
        ModalPropagation propagation =
                new ModalPropagation(waveguide, sample.cutoff(), part, sample.k(), zeta(sample.k()));
        double[] values = propagation.read(arcs, stations).values();
        long steps = arcs.stream().filter(arc -> arc.start() < last).count();
        context.countSteps(propagation.unknowns(), steps);
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw RunFailedException.unstable("The modes of the pipe broke down at k = "
                    + Dimension.INVERSE_LENGTH.format(sample.k().abs()) + ".");
        }
        done.accept(1);
        return values;
    }

    /** The largest modes come first, and two at a time, which bounds the memory. */
    private void prepare(List<Sample> samples) {
        List<Waveguide.Cutoff> cutoffs = samples.stream()
                .map(Sample::cutoff)
                .distinct()
                .sorted(Comparator.comparingDouble(cutoff -> -waveguide.cost(cutoff)))
                .toList();
        for (int from = 0; from < cutoffs.size(); from += 2) {
            int first = from;
            context.inParallel(Math.min(2, cutoffs.size() - from), n -> waveguide.prepare(cutoffs.get(first + n)));
        }
    }

    private static List<Double> key(Sample sample, int part, double[] stations) {
        Complex k = sample.k();
        Waveguide.Cutoff cutoff = sample.cutoff();
        return List.of(k.re(), k.im(), cutoff.x(), cutoff.y(), (double) part, (double) Arrays.hashCode(stations));
    }
}
