package org.bendlight.dg.paraxial;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.CrossSections;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.model.Complex;
import org.bendlight.api.settings.Dimension;

/** The field of a perfect pipe at real wavenumbers, by the layouts of a discretization and any stepper. */
final class SteppedSweep {
    /** What a wavenumber's results and bookkeeping take, in bytes. */
    static final double PER_WAVENUMBER = 4000;

    private static final double PER_POINT = 400;

    /** What one diagnostic is going to ask for. */
    record Demand(Probe probe, double lowest, double highest, int count) {
        double cutoff(BendSequence orbit) {
            return highest == 0 ? 0 : probe.cutoffFactor() * orbit.cutoff(highest);
        }

        /** The sum of a cost over its wavenumbers, from a few of them. */
        double total(DoubleUnaryOperator cost) {
            int samples = Math.min(count, 4);
            return highest == 0
                    ? 0
                    : IntStream.range(0, samples)
                            .mapToDouble(i -> cost.applyAsDouble(lowest + (highest - lowest) * (i + 0.5) / samples)
                                    * count
                                    / samples)
                            .sum();
        }

        static Demand hardest(List<Demand> demands, BendSequence orbit) {
            return demands.stream()
                    .max(Comparator.comparingDouble(demand -> demand.cutoff(orbit)))
                    .orElse(new Demand(new Probe.Impedance(orbit), 0, 0, 1));
        }
    }

    private final BendSequence orbit;
    private final OptionalDouble tolerance;
    private final Refinement refinement;
    private final double bytes;
    private final String resolution;

    SteppedSweep(
            Pipe pipe,
            BendSequence orbit,
            SectionDiscretization discretization,
            TimeStepper<?> stepper,
            List<Demand> demands,
            OptionalDouble tolerance,
            TaskCheckpoints saved,
            RunContext context) {
        this.orbit = orbit;
        this.tolerance = tolerance;
        Demand hardest = Demand.hardest(demands, orbit);
        int wavenumbers = demands.stream().mapToInt(Demand::count).sum();
        ResolutionLevels levels = new ResolutionLevels(discretization, pipe, orbit, stepper, hardest.cutoff(orbit));
        refinement = new Refinement(levels, orbit, tolerance, saved, context);
        ResolutionLevels.Level level = refinement.plannedLevel(hardest.cutoff(orbit));
        bytes = refinement.plannedBytes(hardest.cutoff(orbit), wavenumbers)
                + PER_WAVENUMBER * wavenumbers
                + demands.stream()
                        .mapToDouble(demand ->
                                demand.probe() instanceof Probe.Section section ? PER_POINT * section.x().length : 0)
                        .sum();
        if (bytes <= context.memory()) {
            demands.forEach(demand -> refinement.requireStable(demand.lowest(), demand.highest()));
        }
        if (levels.isFixed() && 1.5 * level.mesh().layout.wavenumber() < orbit.cutoff(hardest.highest())) {
            context.warn("This resolution is too coarse for k = " + Dimension.INVERSE_LENGTH.format(hardest.highest())
                    + ". Raise it, or leave it to the solver.");
        }
        resolution = level.mesh().layout.description()
                + (levels.isFixed() ? "" : " at the highest k, and finer if the tolerance asks");
    }

    double bytes() {
        return bytes;
    }

    /** About the seconds that a demand takes. */
    double work(Demand demand) {
        return orbit.arcs().isEmpty()
                ? 0
                : demand.total(k -> refinement.work(
                        k, demand.probe().cutoffFactor() * orbit.cutoff(k), Math.max(1, demand.count() / 4.0)));
    }

    String resolution() {
        return resolution;
    }

    CrossSections.Section section(Probe.Section probe, double k) {
        Refinement.Estimate estimate = refinement
                .solve(probe, new double[] {k}, found ->
                        new double[] {Probe.Section.field(found.get(0)).peak()})
                .get(0);
        double[] error = new double[probe.x().length];
        Arrays.fill(error, estimate.error());
        return new CrossSections.Section(Probe.Section.field(estimate.values()), error);
    }

    List<Impedances.Value> at(double[] k, Function<List<Complex>, double[]> scale) {
        // Z(0) = 0 needs no work, and the equation is singular there.
        int[] active = IntStream.range(0, k.length)
                .filter(i -> k[i] > 0 && !orbit.arcs().isEmpty())
                .toArray();
        Impedances.Value[] values = new Impedances.Value[k.length];
        double none = tolerance.isPresent() ? 0 : Double.NaN;
        Arrays.fill(values, new Impedances.Value(Complex.ZERO, Complex.ZERO, none, none));
        List<Refinement.Estimate> estimates = refinement.solve(
                new Probe.Impedance(orbit),
                Arrays.stream(active).mapToDouble(i -> k[i]).toArray(),
                found -> {
                    Complex[] all = new Complex[k.length];
                    Arrays.fill(all, Complex.ZERO);
                    for (int n = 0; n < active.length; n++) {
                        all[active[n]] = new Complex(found.get(n)[0], found.get(n)[1]);
                    }
                    double[] scales = scale.apply(List.of(all));
                    return Arrays.stream(active).mapToDouble(i -> scales[i]).toArray();
                });
        for (int n = 0; n < active.length; n++) {
            double[] z = estimates.get(n).values();
            values[active[n]] = new Impedances.Value(
                    new Complex(z[0], z[1]),
                    new Complex(z[2], z[3]),
                    estimates.get(n).error(),
                    estimates.get(n).otherError());
        }
        return List.of(values);
    }
}
