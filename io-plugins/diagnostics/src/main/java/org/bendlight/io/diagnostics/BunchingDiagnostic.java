package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.MicrobunchingGain;
import org.bendlight.api.capability.Modulation;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates the {@link BunchingSpectrum} at the end of the beamline, and gives the gain of a ripple that the source has seeded. */
final class BunchingDiagnostic implements Diagnostic<ParticleHistory>, Diagnostic.Measurement, Resumable {
    record Settings(
            @Key(
                    value =
                            "wavenumbers at the end of the line; by default up to 2.5 times that of the source's modulation, or else to 400 over the rms length",
                    unit = Dimension.INVERSE_LENGTH,
                    orUnit = Dimension.FREQUENCY,
                    positive = true)
            Optional<Samples> k) {}

    /** The default range starts at this kσ, and without a modulation ends at the next. */
    private static final double LOWEST = 10;

    private static final double HIGHEST = 400;
    private static final int MOST_POINTS = 2000;
    /** The seeded ripple is looked for within this share of its compressed wavenumber. */
    private static final double SEARCH = 0.1;
    /** A line earns a warning if it has only this share of the peak that its power would give, or is less than so many times the noise. */
    private static final double SPREAD = 0.9;

    private static final double CLEAR = 4;
    /** The bunching at which a ballistic ripple falls 2% short of the linear one. */
    private static final double SATURATED = 0.2;

    private final Settings settings;
    private final Optional<Modulation> seed;
    private final RunContext context;
    /** For each pass: the length of the bunch's middle at the start, and then the wavenumbers, the bunching, and the seeded line with the noise. */
    private final List<double[]> first = new ArrayList<>();

    private final List<double[]> check = new ArrayList<>();

    BunchingDiagnostic(Settings settings, Optional<Source> source, RunContext context) {
        this.settings = settings;
        this.context = context;
        seed = Bunch.of(source).flatMap(Bunch::modulation);
    }

    @Override
    public Class<ParticleHistory> needs() {
        return ParticleHistory.class;
    }

    @Override
    public Measurement attach(ParticleHistory solver) {
        solver.observeBunch(new Schedule.Evenly(2), (look, bunch) -> {
            List<double[]> rows = look.check() ? check : first;
            double middle = CoreRange.middle(bunch.own().get(Particles.Coordinate.Z), bunch);
            rows.addAll(
                    rows.isEmpty()
                            ? List.of(new double[] {middle})
                            : atEnd(bunch, rows.get(0)[0] / middle, look.check()));
        });
        return this;
    }

    private List<double[]> atEnd(BunchShare bunch, double compression, boolean isCheck) {
        Moments moments = Moments.of(bunch, context);
        double rms = Math.sqrt(moments.z().qq());
        double expected = compression * seed.map(Modulation::k).orElse(0.0);
        double top = seed.isPresent() ? 2.5 * expected : HIGHEST / rms;
        double[] k = isCheck
                ? first.get(1)
                : settings.k()
                        .orElseGet(() ->
                                Samples.between(LOWEST / rms, top, (int) Math.min(MOST_POINTS, 100 + top * rms)))
                        .values();
        BunchingSpectrum spectrum = new BunchingSpectrum(bunch, moments, Convergence.peak(k), false, context);
        double[] line = seed.isPresent()
                ? line(new BunchingSpectrum(bunch, moments, 2 * expected, true, context), expected)
                : new double[0];
        return List.of(k, Arrays.stream(k).map(spectrum::at).toArray(), line);
    }

    /** The peak of the seeded ripple, what that would be with all of its power, and the noise between it and its second harmonic. */
    private static double[] line(BunchingSpectrum spectrum, double expected) {
        double noise = spectrum.noise(1.3 * expected, 1.7 * expected);
        return new double[] {
            spectrum.strongest((1 - SEARCH) * expected, (1 + SEARCH) * expected, noise)
                    .peak(),
            spectrum.strongest((1 - 3 * SEARCH) * expected, (1 + 3 * SEARCH) * expected, noise)
                    .whole(),
            noise
        };
    }

    @Override
    public void transfer(Archive archive) {
        Stream.of(first, check).forEach(archive::rows);
    }

    @Override
    public void report(Results results) {
        double[] bunching = first.get(2);
        double[] errors = ErrorEstimates.bySecondRun(bunching, check.isEmpty() ? new double[0] : check.get(2));
        if (Arrays.stream(bunching).anyMatch(Double::isNaN)) {
            context.warn(
                    "The bunching is left empty where a wavelength is below a five-thousandth of the bunch's rms length, or the bunch has no middle.");
        }
        results.add(new Table(
                "bunching",
                "The bunching factor of the middle of the bunch, at the end of the beamline",
                List.of(
                        new Column("k_per_m", "final k", "1/m", first.get(1)),
                        new Column("bunching", "bunching", "", bunching),
                        new Column("error", "error", "", errors)),
                List.of(new Table.Plot(
                        "The spectrum of the current", "k_per_m", List.of("bunching"), Optional.of("error")))));
        seed.ifPresent(ripple -> reportGain(ripple, results));
    }

    private void reportGain(Modulation ripple, Results results) {
        double initial = ripple.amplitude() / 2;
        double[] line = first.get(3);
        double gain = line[0] / initial;
        double error = check.isEmpty() ? Double.NaN : ErrorEstimates.bySecondRun(gain, check.get(3)[0] / initial);
        GainDiagnostic.report(new MicrobunchingGain.Seeded(ripple.k(), gain, error), results);
        if (line[0] < CLEAR * line[2]) {
            context.warn("The seeded ripple ends within the particles' noise, which can pass for a gain of "
                    + Dimension.NONE.format(line[2] / initial) + ". Use more particles, or a larger amplitude.");
        } else if (line[0] < SPREAD * line[1]) {
            context.warn(
                    "The bunch is not compressed evenly, as by T566 or a curved chirp, which spreads the seeded ripple over a range of wavelengths. All of its power at one would give a gain of "
                            + Dimension.NONE.format(line[1] / initial)
                            + ", which is the one to compare with linear theory.");
        }
        if (line[0] > SATURATED) {
            context.warn("The seeded ripple grows to " + Dimension.NONE.format(Math.rint(200 * line[0]))
                    + "% of the current, so it saturates and its gain is below the linear one. Lower its amplitude.");
        }
    }
}
