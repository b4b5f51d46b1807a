package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.CrossSections;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Samples the radiation field on a regular grid that spans the chamber, walls included. */
record CrossSectionDiagnostic(Settings settings) implements Diagnostic<CrossSections> {
    private static final String DESCRIPTION = "Radiation field E^r/C at the end of the last finite element";

    record Settings(
            @Key(value = "wavenumber", unit = Dimension.INVERSE_LENGTH, orUnit = Dimension.FREQUENCY, positive = true)
            double k,

            @Key(value = "size of the grid; points outside the chamber are left out", byDefault = "{}")
            Points points) {}

    record Points(
            @Key(value = "points across the width", byDefault = "61", min = 2, max = 1001)
            int x,

            @Key(value = "points across the height", byDefault = "21", min = 2, max = 1001)
            int y) {}

    @Override
    public Class<CrossSections> needs() {
        return CrossSections.class;
    }

    @Override
    public Measurement attach(CrossSections solver) {
        Chamber.Uniform chamber = solver.chamber();
        double[] xs = across(chamber.width(), settings.points().x());
        double[] ys = across(chamber.height(), settings.points().y());
        int[] inside = IntStream.range(0, xs.length * ys.length)
                .filter(n -> chamber.contains(xs[n / ys.length], ys[n % ys.length]))
                .toArray();
        if (inside.length == 0) {
            throw BadInputException.atKey(
                    "points", "No point of this grid lies in the chamber.", "Use at least three points each way.");
        }
        double[] x = Arrays.stream(inside).mapToDouble(n -> xs[n / ys.length]).toArray();
        double[] y = Arrays.stream(inside).mapToDouble(n -> ys[n % ys.length]).toArray();
        Supplier<CrossSections.Section> request = solver.requestSection(settings.k(), x, y);
        return results -> {
            CrossSections.Section section = request.get();
            List<Column> fields = fields(section.field());
            List<Column> columns =
                    new ArrayList<>(List.of(new Column("x_m", "x", "m", x), new Column("y_m", "y", "m", y)));
            columns.addAll(fields);
            columns.add(new Column("error", "error", "1/m", section.error()));
            results.add(new Table("cross-section", DESCRIPTION, columns, List.of()));
            results.add(new Snapshot(
                    "cross-section",
                    DESCRIPTION + ", at k = " + Dimension.INVERSE_LENGTH.format(settings.k()),
                    new Snapshot.Grid(axis(xs), axis(ys), new Snapshot.Axis(0, 1, 1)),
                    fields.stream()
                            .map(field -> onGrid(field, inside, xs.length, ys.length))
                            .toList()));
            double peak = section.field().peak();
            results.accuracy("cross-section", ErrorEstimates.relative(section.error(), peak));
            double error = Convergence.peak(section.error());
            results.add(new Headline("peak_field_per_m", "largest field component", peak, error, "1/m"));
        };
    }

    private static double[] across(double size, int points) {
        return Samples.between(-size / 2, size / 2, points).values();
    }

    private static List<Column> fields(TransverseField field) {
        return List.of(
                new Column("re_ex_per_m", "Re Ex", "1/m", field.reX()),
                new Column("im_ex_per_m", "Im Ex", "1/m", field.imX()),
                new Column("re_ey_per_m", "Re Ey", "1/m", field.reY()),
                new Column("im_ey_per_m", "Im Ey", "1/m", field.imY()));
    }

    private static Snapshot.Axis axis(double[] values) {
        return new Snapshot.Axis(
                values[0], (values[values.length - 1] - values[0]) / (values.length - 1), values.length);
    }

    private static Column onGrid(Column field, int[] inside, int nx, int ny) {
        double[] values = new double[nx * ny];
        Arrays.fill(values, Double.NaN);
        for (int i = 0; i < inside.length; i++) {
            values[inside[i] % ny * nx + inside[i] / ny] = field.values()[i];
        }
        return field.with(values);
    }
}
