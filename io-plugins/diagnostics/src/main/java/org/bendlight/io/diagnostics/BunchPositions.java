package org.bendlight.io.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.result.Column;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Samples;

/** What the diagnostics of a bunch share: finding it, and the positions to look at by default. */
final class BunchPositions {
    static final String Z_MEANING =
            "positions in the bunch, head at z > 0; by default 201 over 5 rms lengths each way, for each clump";
    static final String EVERY_MEANING = "for fdtd: the number of steps from one look to the next, in place of at";
    static final String Z_LABEL = "z, with the head on the right";

    private static final int MOST_BENDS = 500;

    /** In metres. */
    private static final double SAME_POSITION = 1e-9;

    private BunchPositions() {}

    /** Warns if a wake of this many volts per coulomb takes much of the bunch's energy. */
    static void checkEnergy(Bunch bunch, double wake, RunContext context) {
        bunch.energy().ifPresent(energy -> {
            double kinetic = energy - bunch.species().restEnergy();
            new ModelLimits(context).steadyEnergy(wake * bunch.charge().orElse(0) / kinetic);
        });
    }

    /** At some z. Particles may change the shape that the bunch starts with, and the label says so. */
    static Column lineDensity(Bunch bunch, double[] z) {
        String label = "line density" + (bunch.particleCount().isPresent() ? " at s = 0" : "");
        return new Column(
                "line_density_per_m",
                label,
                "1/m",
                Arrays.stream(z).map(bunch.lineDensity()::at).toArray());
    }

    static Bunch bunch(Optional<Source> source) {
        return Bunch.of(source)
                .orElseThrow(() -> BadInputException.atKey(
                        "",
                        "This diagnostic needs a bunch.",
                        "Add a source, such as source: {type: gaussian, sigma-z: 1 mm}."));
    }

    static double[] within(LineDensity density, Optional<Samples> z) {
        return z.map(Samples::values)
                .orElseGet(() -> density.parts().stream()
                        .map(part -> Samples.between(
                                part.centre() - 5 * part.shape().rms(),
                                part.centre() + 5 * part.shape().rms(),
                                201))
                        .flatMapToDouble(samples -> Arrays.stream(samples.values()))
                        .sorted()
                        .toArray());
    }

    /** From the keys {@code at} and {@code every}, or else this many times. */
    static Schedule schedule(Beamline beamline, Optional<Samples> at, Optional<Integer> every, int count) {
        if (at.isPresent() && every.isPresent()) {
            throw BadInputException.atKey("every", "Both at and every are given.", "Keep one of the two.");
        }
        return at.isPresent()
                ? new Schedule.At(along(beamline, at, 0))
                : every.<Schedule>map(Schedule.Every::new).orElse(new Schedule.Evenly(count));
    }

    /** Rising positions, and more among them. Those that differ only by rounding count once. */
    static double[] joined(double[] rising, double[] more) {
        TreeSet<Double> all = new TreeSet<>(Arrays.stream(rising).boxed().toList());
        for (double s : more) {
            if (all.subSet(s - SAME_POSITION, s + SAME_POSITION).isEmpty()) {
                all.add(s);
            }
        }
        return all.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** So many even positions, and both ends of each bend. Of very many bends, only every few count. */
    static Schedule withBends(Beamline beamline, int count) {
        List<Orbit.Arc> bends = new Orbit(beamline)
                .arcs().stream().filter(arc -> arc.curvature() != 0).toList();
        if (bends.isEmpty()) {
            return new Schedule.Evenly(count);
        }
        int taken = Math.min(bends.size(), MOST_BENDS);
        double[] ends = IntStream.range(0, taken)
                .mapToObj(n -> bends.get((int) ((long) n * bends.size() / taken)))
                .flatMapToDouble(bend -> DoubleStream.of(bend.start(), bend.end()))
                .toArray();
        return new Schedule.At(joined(along(beamline, Optional.empty(), count), ends));
    }

    /** Rising positions on the beamline: those of the key {@code at}, or else this many from its start to its end. */
    static double[] along(Beamline beamline, Optional<Samples> at, int points) {
        double length = beamline.finiteLength();
        double[] s = at.orElseGet(() -> Samples.between(0, length, points)).values();
        for (double position : s) {
            // The length is a sum, and may fall short of the same number typed out.
            if (position < 0 || position > length * (1 + 1e-12)) {
                throw BadInputException.atKey(
                        "at",
                        Dimension.LENGTH.format(position) + " is not on the beamline.",
                        "Keep s between 0 and " + Dimension.LENGTH.format(length) + ".");
            }
        }
        return rising(s);
    }

    /** Each value once. Adding zero turns −0.0 into 0.0. */
    static double[] rising(double[] values) {
        return Arrays.stream(values)
                .map(value -> value + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }
}
