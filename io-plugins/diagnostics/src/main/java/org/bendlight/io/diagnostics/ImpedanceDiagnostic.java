package org.bendlight.io.diagnostics;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.model.Complex;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates Z(k), and its parts up to and behind the end of the last bend. */
record ImpedanceDiagnostic(Settings settings) implements Diagnostic<Impedances> {
    record Settings(
            @Key(value = "wavenumbers, 2 pi f/c", unit = Dimension.INVERSE_LENGTH)
            Samples k) {}

    @Inject
    ImpedanceDiagnostic {}

    @Override
    public Class<Impedances> needs() {
        return Impedances.class;
    }

    @Override
    public Measurement attach(Impedances solver) {
        double[] k = settings.k().values();
        double[] size = Arrays.stream(k).map(Math::abs).toArray();
        double highest = Arrays.stream(size).max().orElseThrow();
        solver.expect(Arrays.stream(size).filter(value -> value > 0).min().orElse(0), highest, k.length);
        return results -> {
            List<Impedances.Value> values = solver.at(size, found -> {
                double[] scale = new double[k.length];
                Arrays.fill(scale, peak(found.stream()));
                return scale;
            });
            Table table = table(k, values);
            results.add(table);
            double peak = peak(values.stream().map(Impedances.Value::total));
            results.accuracy(table.name(), Shares.of(table.column("error").values(), peak));
            int top = IntStream.range(0, k.length)
                    .filter(i -> values.get(i).total().abs() == peak)
                    .findFirst()
                    .orElse(0);
            results.add(new Headline(
                    "peak_impedance_ohm", "largest |Z|", peak, values.get(top).error(), "Ohm"));
        };
    }

    private static double peak(Stream<Complex> values) {
        return values.mapToDouble(Complex::abs).max().orElse(0);
    }

    private static Table table(double[] k, List<Impedances.Value> values) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("k_per_m", "wavenumber k", "1/m", k));
        columns.addAll(complex("z", "Z", k, i -> values.get(i).total()));
        columns.add(new Column(
                "error",
                "error",
                "Ohm",
                values.stream().mapToDouble(Impedances.Value::error).toArray()));
        columns.addAll(complex(
                "z_inside",
                "Z inside",
                k,
                i -> values.get(i).total().minus(values.get(i).exit())));
        columns.addAll(complex("z_exit", "Z exit", k, i -> values.get(i).exit()));
        columns.add(new Column(
                "parts_error",
                "error of the parts",
                "Ohm",
                values.stream()
                        .mapToDouble(value -> value.error() + value.exitError())
                        .toArray()));
        return new Table(
                "impedance",
                "Longitudinal impedance; Re Z > 0 is loss, and an inductance has Im Z < 0",
                columns,
                List.of(
                        new Table.Plot("Impedance", "k_per_m", List.of("re_z_ohm", "im_z_ohm"), Optional.of("error")),
                        new Table.Plot(
                                "Impedance up to the end of the last bend, and in the exit straight",
                                "k_per_m",
                                List.of("re_z_inside_ohm", "im_z_inside_ohm", "re_z_exit_ohm", "im_z_exit_ohm"),
                                Optional.of("parts_error"))));
    }

    /** Z(−k) is the conjugate of Z(k). */
    private static List<Column> complex(String name, String label, double[] k, IntFunction<Complex> z) {
        double[] re = new double[k.length];
        double[] im = new double[k.length];
        Arrays.setAll(re, i -> z.apply(i).re());
        Arrays.setAll(im, i -> k[i] < 0 ? -z.apply(i).im() : z.apply(i).im());
        return List.of(
                new Column("re_" + name + "_ohm", "Re " + label, "Ohm", re),
                new Column("im_" + name + "_ohm", "Im " + label, "Ohm", im));
    }
}
