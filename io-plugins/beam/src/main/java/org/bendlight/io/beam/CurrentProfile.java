package org.bendlight.io.beam;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.FileFormat;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.LineDensity;
import org.bendlight.io.text.NumberTable;
import org.bendlight.mesh.density.RigidDensity;
import org.bendlight.mesh.density.SmoothedDensity;

/**
 * A table of positions and currents, in the units of its file.
 *
 * @param currents none is negative
 * @param baseline that of the currents as the file has them
 * @param sign of the bunch's current in the file
 */
record CurrentProfile(double[] places, double[] currents, ProfileHeader header, Baseline baseline, double sign) {
    private static final int MOST_ROWS = 5_000_000;

    /** Summarises such a table in its own units. */
    public static final class Format implements FileFormat {
        @Override
        public int fit(Path file, String start) {
            return ProfileRows.startsTable(start.lines().toList()) ? 10 : 0;
        }

        @Override
        public Map<String, Object> inspect(Path file, Optional<String> line) {
            CurrentProfile profile = read(file, 0);
            Map<String, Object> facts = new LinkedHashMap<>();
            facts.put("rows", profile.places.length);
            facts.put("first", profile.places[0]);
            facts.put("last", profile.places[profile.places.length - 1]);
            facts.put("peak", Arrays.stream(profile.currents).max().orElseThrow());
            facts.put("integral", profile.integral());
            facts.put("position_unit", profile.header.place().unit());
            facts.put("current_unit", profile.header.current().unit());
            return facts;
        }
    }

    /** With rising places, and the currents' magnitudes above a level. */
    static CurrentProfile read(Path path, double level) {
        List<double[]> rows = new ArrayList<>();
        try (NumberTable file = new NumberTable(path)) {
            ProfileRows table = new ProfileRows(file);
            double[] cells = table.next();
            if (cells == null) {
                throw file.fault("The file has no row of numbers.", "Give a position and a current on each line.");
            }
            ProfileHeader header = table.header();
            for (; cells != null; cells = table.next()) {
                rows.add(new double[] {
                    cells[header.place().column()], cells[header.current().column()] - level
                });
                int n = rows.size();
                if (n > MOST_ROWS
                        || (n > 2
                                && (rows.get(n - 1)[0] - rows.get(n - 2)[0]) * (rows.get(n - 2)[0] - rows.get(0)[0])
                                        < 0)) {
                    throw file.fault(
                            "The positions turn back, or there are more than " + MOST_ROWS + ".",
                            "Sort the rows by position.");
                }
            }
            if (rows.get(0)[0] > rows.get(rows.size() - 1)[0]) {
                Collections.reverse(rows);
            }
            double sign = Math.signum(rows.stream().mapToDouble(row -> row[1]).sum());
            Baseline baseline =
                    new Baseline(rows.stream().mapToDouble(row -> sign * row[1]).toArray());
            if (rows.size() < 2 || sign == 0 || baseline.changesSign()) {
                throw file.fault(
                        "There are fewer than two rows, or the current is zero or changes its sign.",
                        "Give positions in the first column, and currents in the second. If those have an offset, give it as the key baseline.");
            }
            double[] places = rows.stream().mapToDouble(row -> row[0]).toArray();
            return new CurrentProfile(places, baseline.cleaned(places), header, baseline, sign);
        }
    }

    double integral() {
        return IntStream.range(1, places.length)
                .mapToDouble(i -> (places[i] - places[i - 1]) * (currents[i] + currents[i - 1]) / 2)
                .sum();
    }

    /** With each place times a factor as z. */
    LineDensity density(double factor, Optional<Double> smoothing, RunContext context) {
        int[] rising = IntStream.range(0, places.length)
                .map(i -> factor > 0 ? i : places.length - 1 - i)
                .toArray();
        RigidDensity found = RigidDensity.ofTable(
                Arrays.stream(rising).mapToDouble(i -> factor * places[i]).toArray(),
                Arrays.stream(rising).mapToDouble(i -> currents[i]).toArray());
        return smoothing.isPresent()
                ? found.judged(smoothed(factor, smoothing.get()), context)
                : found.adaptive(context);
    }

    /** Straight between the rows, under a Gaussian filter. */
    private LineDensity smoothed(double factor, double smoothing) {
        int parts = 1 + 20_000 / places.length;
        double[] z = new double[parts * (places.length - 1)];
        Arrays.setAll(z, n -> factor * between(places, n, parts));
        IntToDoubleFunction charge = n -> (places[n / parts + 1] - places[n / parts]) * between(currents, n, parts);
        return SmoothedDensity.of(z, charge, z.length, smoothing);
    }

    /** The value in the middle of the nth part, where each gap between rows is cut into so many. */
    private static double between(double[] column, int n, int parts) {
        return column[n / parts] + (n % parts + 0.5) / parts * (column[n / parts + 1] - column[n / parts]);
    }
}
