package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.ParticleRuns;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;

/** Pictures of the density of charge in two coordinates. As in every table, z counts from the centroid. */
record PhaseSpace(BunchShare bunch, Moments moments, Optional<Current> current, Space space, RunContext context) {
    /** The chirp is taken out if it makes up at least this share of the energy's variance. */
    private static final double CHIRPED = 0.25;

    /** A ripple is looked for in this range of kσz, and shown if its bunching is above the least one and so many times the noise. */
    private static final double LOWEST_RIPPLE = 20;

    private static final double HIGHEST_RIPPLE = 600;
    private static final double FAINT_RIPPLE = 2e-3;
    private static final double CLEAR_RIPPLE = 5;
    /** Its picture has so many periods, and at least so many bins a side. */
    private static final double PERIODS = 6;

    private static final int RIPPLE_BINS = 72;
    private static final int LEAST_BINS = 20;

    /**
     * The longitudinal phase space and those across the beam, as far as the particles are spread in them.
     *
     * @param seededPhase kσz of the source's modulation; zero for none
     */
    List<Snapshot> pictures(boolean planar, double seededPhase) {
        double[] energy = bunch.own().get(Particles.Coordinate.ENERGY);
        List<Optional<Snapshot>> pictures = new ArrayList<>();
        Column change = new Column("energy", "energy less the reference", "eV", energy);
        pictures.add(picture("z", "The longitudinal phase space at the end", z(), change, LEAST_BINS));
        Moments.Pair pair = moments.z();
        double explained = pair.qp() * pair.qp() / (pair.qq() * pair.pp());
        if (explained > CHIRPED && explained < 1 - 1e-12) {
            pictures.add(withoutChirp("z-without-chirp", "The same", LEAST_BINS));
        }
        pictures.add(ripple(seededPhase));
        pictures.add(across("x", "horizontal", Particles.Coordinate.X, Particles.Coordinate.PX));
        if (!planar) {
            pictures.add(across("y", "vertical", Particles.Coordinate.Y, Particles.Coordinate.PY));
        }
        return pictures.stream().flatMap(Optional::stream).toList();
    }

    private Column z() {
        return new Column("z", BunchPositions.Z_LABEL, "m", bunch.own().get(Particles.Coordinate.Z));
    }

    private Optional<Snapshot> withoutChirp(String name, String subject, int leastBins) {
        Moments.Pair pair = moments.z();
        double slope = pair.qp() / pair.qq();
        double[] z = z().values();
        double[] energy = bunch.own().get(Particles.Coordinate.ENERGY);
        double[] rest = new double[bunch.own().count()];
        ParticleRuns.forEach(rest.length, context, (from, to) -> {
            for (int i = from; i < to; i++) {
                rest[i] = energy[i] - pair.meanP() - slope * (z[i] - pair.meanQ());
            }
        });
        return picture(
                name,
                subject + ", without its linear chirp of "
                        + Dimension.INVERSE_LENGTH.format(slope / (moments.energy() + pair.meanP())),
                z(),
                new Column("energy", "energy less the chirp", "eV", rest),
                leastBins);
    }

    /** A ripple on the current has too many periods for a picture of the whole bunch, so a few of them get their own. */
    private Optional<Snapshot> ripple(double seededPhase) {
        if (current.isEmpty()) {
            return Optional.empty();
        }
        double rms = Math.sqrt(moments.z().qq());
        double highest = Math.max(HIGHEST_RIPPLE, 2 * seededPhase) / rms;
        BunchingSpectrum spectrum = new BunchingSpectrum(bunch, moments, highest, true, context);
        BunchingSpectrum.Line line = spectrum.strongest(LOWEST_RIPPLE / rms, highest, 0);
        if (!(line.peak() > Math.max(FAINT_RIPPLE, CLEAR_RIPPLE * spectrum.shotNoise()))) {
            return Optional.empty();
        }
        double wavelength = 2 * Math.PI / line.k();
        double[] z = z().values();
        int[] near = IntStream.range(0, bunch.own().count())
                .filter(i -> Math.abs(z[i] - moments.z().meanQ()) < PERIODS * wavelength / 2)
                .toArray();
        BunchShare part = BunchShare.of(bunch.own().picked(near.length, i -> near[i]), bunch.ranks());
        return new PhaseSpace(part, Moments.of(part, context), Optional.empty(), space, context)
                .withoutChirp(
                        "z-ripple",
                        "The middle of the bunch, which has a ripple of " + Dimension.LENGTH.format(wavelength),
                        RIPPLE_BINS);
    }

    private Optional<Snapshot> across(
            String name, String plane, Particles.Coordinate position, Particles.Coordinate momentum) {
        return picture(
                name,
                "The " + plane + " phase space at the end",
                new Column(name, name, "m", bunch.own().get(position)),
                new Column("p", "p" + name + "/p0", "rad", bunch.own().get(momentum)),
                LEAST_BINS);
    }

    private Optional<Snapshot> picture(String name, String description, Column first, Column second, int leastBins) {
        int count = bunch.total();
        if (count < 2) {
            return Optional.empty();
        }
        int bins = (int) Math.max(leastBins, Math.min(200, Math.sqrt(count) / 3));
        Snapshot.Axis q = axis(first, bins);
        Snapshot.Axis p = axis(second, bins);
        if (!(q.spacing() > 0 && p.spacing() > 0)) {
            return Optional.empty();
        }
        double[] counts = bunch.ranks()
                .sum(ParticleRuns.histogram(bunch.own().count(), bins * bins, context, (from, to, own) -> {
                    for (int i = from; i < to; i++) {
                        double column = Math.rint((first.values()[i] - q.first()) / q.spacing());
                        double row = Math.rint((second.values()[i] - p.first()) / p.spacing());
                        if (column >= 0 && row >= 0 && column < bins && row < bins) {
                            own[(int) (row * bins + column)] += bunch.own().weight(i);
                        }
                    }
                }));
        double outside = 1 - Arrays.stream(counts).sum() / moments.weight();
        String remark = ", with " + Dimension.NONE.format(100 * outside) + "% of the charge outside the frame";
        boolean alongZ = first.name().equals("z");
        Snapshot.Axis shown = alongZ ? new Snapshot.Axis(q.first() - moments.z().meanQ(), q.spacing(), bins) : q;
        Snapshot.Chart chart = new Snapshot.Chart(
                new Snapshot.Scaled(first.label(), first.unit(), shown),
                new Snapshot.Scaled(second.label(), second.unit(), p),
                current.filter(any -> alongZ).map(found -> profile(found, q)));
        String label = bunch.own().weights() == null ? "particles in a bin" : "weight in a bin";
        return Optional.of(new Snapshot(
                "phase-space-" + name,
                description + (outside > 1e-3 ? remark : ""),
                chart,
                List.of(new Column("particles", label, "", counts))));
    }

    private Column profile(Current found, Snapshot.Axis z) {
        double[] values = new double[z.points()];
        Arrays.setAll(values, i -> found.at(z.first() + i * z.spacing()));
        return new Column("current_a", "current", Current.unit("A", space), values);
    }

    private Snapshot.Axis axis(Column coordinate, int bins) {
        CoreRange core = CoreRange.of(coordinate.values(), bunch, context);
        return new Snapshot.Axis(core.low() - core.length() / 20, 1.1 * core.length() / (bins - 1), bins);
    }
}
