package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.capability.LongitudinalResponse;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates Z(k): as a solver computes it, with its parts up to and behind the last bend, or from a recorded wake. */
record ImpedanceDiagnostic(Settings settings, Optional<Source> source, RunContext context)
        implements Diagnostic<LongitudinalResponse> {

    record Settings(
            @Key(value = "wavenumbers, 2 pi f/c", unit = Dimension.INVERSE_LENGTH, orUnit = Dimension.FREQUENCY)
            Samples k,

            @Key(
                    value =
                            "for time-domain solvers: how far behind the bunch the wake is taken; by default 60 rms lengths, or with csr-1d as far as the tolerance needs",
                    unit = Dimension.LENGTH,
                    positive = true)
            Optional<Double> wakeLength,

            @Key(
                    value = "whether the error includes what a longer wake would change, which a bunch does not feel",
                    byDefault = "true")
            boolean ringing) {}

    @Override
    public Class<LongitudinalResponse> needs() {
        return LongitudinalResponse.class;
    }

    @Override
    public Measurement attach(LongitudinalResponse solver) {
        double[] size = Arrays.stream(settings.k().values()).map(Math::abs).toArray();
        if (solver instanceof Impedances impedances) {
            return direct(impedances, size);
        }
        if (solver instanceof Wakes wakes) {
            if (wakes.probing().isEmpty() || settings.wakeLength().isPresent() || !settings.ringing()) {
                return fromWake(wakes, size);
            }
            BandedSpectrum spectrum = new BandedSpectrum(wakes, size, context);
            return results -> results.accuracy("impedance", report(results, spectrum.values()));
        }
        throw BadInputException.unsupported("diagnostics", "This solver gives neither impedances nor wakes.", "");
    }

    private Measurement direct(Impedances solver, double[] k) {
        solver.expect(
                Arrays.stream(k).filter(value -> value > 0).min().orElse(0),
                Arrays.stream(k).max().orElseThrow(),
                k.length);
        if (settings.wakeLength().isPresent()) {
            context.notice("This solver computes the impedance directly, and leaves out wake-length.");
        }
        Function<List<Complex>, double[]> peakAtEach = found -> {
            double peak = found.stream().mapToDouble(Complex::abs).max().orElse(0);
            return Arrays.stream(k).map(any -> peak).toArray();
        };
        return results -> results.accuracy("impedance", report(results, solver.at(k, peakAtEach)));
    }

    private Measurement fromWake(Wakes solver, double[] k) {
        LineDensity density = solver.probe(
                BunchPositions.bunch(source).lineDensity(),
                Arrays.stream(k).max().orElseThrow());
        double band = density.bandwidth(WakeSpectrum.RESOLVED);
        if (Arrays.stream(k)
                .anyMatch(value -> value > band || density.spectrum(value).abs() < WakeSpectrum.RESOLVED / 2)) {
            throw BadInputException.unsupported(
                    "source",
                    "This bunch resolves the impedance only up to k = " + Dimension.INVERSE_LENGTH.format(band)
                            + ", and not where its spectrum has a zero.",
                    "Lower k, or shorten the bunch.");
        }
        double length = settings.wakeLength().orElse(WakeSpectrum.DEFAULT_RMS_LENGTHS * density.rms());
        if (length < 20 * density.rms() || length > 1e5 * density.rms()) {
            throw BadInputException.atKey(
                    "wake-length", "This is out of range for this bunch.", "Give 20 to 100000 rms lengths.");
        }
        WakeSpectrum spectrum = new WakeSpectrum(solver, density, k, length, settings.ringing(), 1);
        return results -> {
            WakeSpectrum.Answer answer = spectrum.fetch();
            double share = report(results, answer.values());
            results.accuracy("impedance", answer.isExact() ? 0 : share);
            if (!answer.isExact() && share > solver.tolerance().orElse(Double.POSITIVE_INFINITY)) {
                context.notice("The impedance comes from " + Dimension.LENGTH.format(length)
                        + " of wake. If the wake still rings there, a longer wake-length lowers the error.");
            }
        };
    }

    /** Returns the largest error over the peak. */
    private double report(Results results, List<Impedances.Value> values) {
        Table table = table(settings.k().values(), values);
        results.add(table);
        Impedances.Value top = Collections.max(
                values, Comparator.comparingDouble(z -> z.total().abs()));
        double peak = top.total().abs();
        results.add(new Headline("peak_impedance_ohm", "largest |Z|", peak, top.error(), "Ohm"));
        return ErrorEstimates.relative(table.column("error").values(), peak);
    }

    private static Table table(double[] k, List<Impedances.Value> values) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("k_per_m", "wavenumber k", "1/m", k));
        columns.addAll(complex("z", "Z", k, values, Impedances.Value::total));
        columns.add(Column.of("error", "error", "Ohm", values, Impedances.Value::error));
        List<Table.Plot> plots = new ArrayList<>(
                List.of(new Table.Plot("Impedance", "k_per_m", List.of("re_z_ohm", "im_z_ohm"), Optional.of("error"))));
        if (!Double.isNaN(values.get(0).exit().re())) {
            columns.addAll(
                    complex("z_inside", "Z inside", k, values, z -> z.total().minus(z.exit())));
            columns.addAll(complex("z_exit", "Z exit", k, values, Impedances.Value::exit));
            columns.add(Column.of("parts_error", "error of the parts", "Ohm", values, z -> z.error() + z.exitError()));
            plots.add(new Table.Plot(
                    "Impedance up to the end of the last bend, and in the exit straight",
                    "k_per_m",
                    List.of("re_z_inside_ohm", "im_z_inside_ohm", "re_z_exit_ohm", "im_z_exit_ohm"),
                    Optional.of("parts_error")));
        }
        return new Table(
                "impedance",
                "Longitudinal impedance; Re Z > 0 is loss, and an inductance has Im Z < 0",
                columns,
                plots);
    }

    /** Z(−k) is the conjugate of Z(k). */
    private static List<Column> complex(
            String name,
            String label,
            double[] k,
            List<Impedances.Value> values,
            Function<Impedances.Value, Complex> part) {
        List<Complex> z = values.stream().map(part).toList();
        double[] im = new double[k.length];
        Arrays.setAll(im, i -> k[i] < 0 ? -z.get(i).im() : z.get(i).im());
        return List.of(
                Column.of("re_" + name + "_ohm", "Re " + label, "Ohm", z, Complex::re),
                new Column("im_" + name + "_ohm", "Im " + label, "Ohm", im));
    }
}
