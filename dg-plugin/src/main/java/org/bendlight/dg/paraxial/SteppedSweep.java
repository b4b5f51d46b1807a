package org.bendlight.dg.paraxial;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.CrossSections;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.model.Complex;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.settings.Dimension;

/** The field of a perfect pipe at real wavenumbers, by the layouts of a discretization and any stepper. */
final class SteppedSweep {
    /** What a wavenumber's results and bookkeeping take, in bytes. */
    static final double PER_WAVENUMBER = 4000;

    private static final double PER_POINT = 400;

    private static final int SAMPLES = 4;

    /** What one diagnostic is going to ask for. */
    record Demand(Probe probe, double lowest, double highest, int count) {
        double cutoff(BendSequence orbit) {
            return highest == 0 ? 0 : probe.cutoffFactor() * orbit.cutoff(highest);
        }

        /** A few wavenumbers that stand for all. */
        DoubleStream samples() {
            int samples = highest == 0 ? 0 : Math.min(count, SAMPLES);
            return IntStream.range(0, samples).mapToDouble(i -> lowest + (highest - lowest) * (i + 0.5) / samples);
        }

        /** For how many wavenumbers each sample stands. */
        double perSample() {
            return Math.max(1, (double) count / SAMPLES);
        }

        /** The sum of a cost over its wavenumbers. */
        double total(DoubleUnaryOperator cost) {
            return perSample() * samples().map(cost).sum();
        }

        static Demand hardest(List<Demand> demands, BendSequence orbit) {
            return demands.stream()
                    .max(Comparator.comparingDouble(demand -> demand.cutoff(orbit)))
                    .orElse(new Demand(Probe.impedance(orbit), 0, 0, 1));
        }
    }

    private final BendSequence orbit;

    private final Refinement refinement;
    private final double bytes;
    private final String resolution;

    SteppedSweep(Refinement refinement, List<Demand> demands) {
        this.refinement = refinement;
        orbit = refinement.march().orbit();
        RunContext context = refinement.march().context();
        ResolutionLevels levels = refinement.levels();
        Demand hardest = Demand.hardest(demands, orbit);
        int wavenumbers = demands.stream().mapToInt(Demand::count).sum();

        // If the first guess holds, the result comes from the level above it.
        int planned = levels.indexFor(hardest.cutoff(orbit)) + 1;
        SectionDiscretization.Layout layout = levels.level(planned).layout();
        bytes = refinement.bytes(planned, wavenumbers)
                + PER_WAVENUMBER * wavenumbers
                + PER_POINT
                        * demands.stream()
                                .mapToInt(demand -> demand.probe().points())
                                .sum();
        if (bytes <= context.memory()) {
            demands.forEach(demand -> refinement.requireStable(demand.lowest(), demand.highest()));
        }
        if (levels.isFixed() && 1.5 * layout.wavenumber() < orbit.cutoff(hardest.highest())) {
            context.warn("This resolution is too coarse for k = " + Dimension.INVERSE_LENGTH.format(hardest.highest())
                    + ". Raise it, or leave it to the solver.");
        }
        resolution =
                layout.description() + (levels.isFixed() ? "" : " at the highest k, and finer if the tolerance asks");
    }

    double bytes() {
        return bytes;
    }

    /** The likely jobs of a demand's samples. */
    private Stream<March.Job> expected(Demand demand) {
        return orbit.arcs().isEmpty()
                ? Stream.empty()
                : demand.samples()
                        .boxed()
                        .flatMap(k -> refinement.expected(k, demand.probe().cutoffFactor() * orbit.cutoff(k)));
    }

    /** About the seconds that a demand takes. */
    double work(Demand demand) {
        double sharers = demand.perSample();
        return sharers
                * expected(demand)
                        .mapToDouble(job -> refinement.march().work(job, sharers))
                        .sum();
    }

    /** The wavenumbers around a sample share their mesh, and so their launches. */
    DeviceLoad deviceLoad(Demand demand) {
        double sharers = demand.perSample();
        return expected(demand)
                .map(job -> refinement.march().deviceLoad(job, sharers).sideBySide(sharers))
                .reduce(DeviceLoad.NONE, DeviceLoad::plus);
    }

    String resolution() {
        return resolution;
    }

    CrossSections.Section section(Probe probe, double k) {
        Refinement.Wavenumber found = refinement
                .solve(probe, new double[] {k}, all ->
                        new double[] {probe.field(all.get(0).values).peak()})
                .get(0);
        double[] error = new double[probe.points()];
        Arrays.fill(error, found.error);
        return new CrossSections.Section(probe.field(found.values), error);
    }

    List<Impedances.Value> at(double[] k, Function<List<Complex>, double[]> scale) {
        // Z(0) = 0 needs no work, and the equation is singular there.
        int[] active = IntStream.range(0, k.length)
                .filter(i -> k[i] > 0 && !orbit.arcs().isEmpty())
                .toArray();
        double[] wavenumbers = Arrays.stream(active).mapToDouble(i -> k[i]).toArray();
        List<Refinement.Wavenumber> found = refinement.solve(Probe.impedance(orbit), wavenumbers, soFar -> {
            double[] scales = scale.apply(impedances(soFar, active, k.length).stream()
                    .map(Impedances.Value::total)
                    .toList());
            return Arrays.stream(active).mapToDouble(i -> scales[i]).toArray();
        });
        return impedances(found, active, k.length);
    }

    /** What was found at its places in a list, with zeros between. */
    private List<Impedances.Value> impedances(List<Refinement.Wavenumber> found, int[] places, int size) {
        Impedances.Value[] values = new Impedances.Value[size];
        double none = refinement.tolerance().isPresent() ? 0 : Double.NaN;
        Arrays.fill(values, new Impedances.Value(Complex.ZERO, Complex.ZERO, none, none));
        for (int n = 0; n < places.length; n++) {
            double[] z = found.get(n).values;
            values[places[n]] = new Impedances.Value(
                    new Complex(z[0], z[1]), new Complex(z[2], z[3]), found.get(n).error, found.get(n).otherError);
        }
        return List.of(values);
    }
}
