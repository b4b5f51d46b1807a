package org.bendlight.io.beam;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.FileFormat;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.RigidDensity;
import org.bendlight.api.io.SmoothedDensity;
import org.bendlight.api.io.TextFile;
import org.bendlight.api.model.LineDensity;

/** A table of positions and currents, as a spreadsheet saves it. Lines of text may come before it. */
record CurrentProfile(double[] places, double[] currents) {
    private static final int MOST_ROWS = 5_000_000;

    /** Not a title: a line of numbers, or one whose second cell is a number. */
    private static final Pattern DAMAGED_ROW = Pattern.compile(
            "\\s*\"?[+-]?\\.?\\d[^A-CF-Za-cf-z]*|([^;,\\t]*[;,\\t]|\\s*(?i:nan|-?inf|n/a)\\s)\\s*\"?[+-]?\\.?\\d[\\d.,eEdD+\"\\s-]*");

    private static final Pattern QUOTED_COMMA = Pattern.compile("\"([+-]?\\d+),(\\d[\\dEeDd+-]*)\"");
    private static final List<Pattern> SEPARATORS =
            Stream.of(";", "\t", ",", "\\s+").map(Pattern::compile).toList();

    /** Summarises such a table in its own units. */
    public static final class Format implements FileFormat {
        @Override
        public int fit(Path file, String start) {
            return start.lines().filter(line -> row(line).isPresent()).limit(3).count() == 3 ? 10 : 0;
        }

        @Override
        public Map<String, Object> inspect(Path file, Optional<String> line) {
            CurrentProfile profile = read(file);
            Map<String, Object> facts = new LinkedHashMap<>();
            facts.put("rows", profile.places.length);
            facts.put("first", profile.places[0]);
            facts.put("last", profile.places[profile.places.length - 1]);
            facts.put("peak", Arrays.stream(profile.currents).max().orElseThrow());
            facts.put("integral", profile.integral());
            return facts;
        }
    }

    /** The two numbers of a line. A comma is a decimal one if it is in quotes, or something else separates them. */
    private static Optional<double[]> row(String line) {
        String text =
                QUOTED_COMMA.matcher(line).replaceAll("$1.$2").replace("\"", "").strip();
        return SEPARATORS.stream()
                .map(separator -> separator
                        .splitAsStream(text)
                        .limit(50)
                        .filter(field -> !field.isBlank())
                        .mapToDouble(field -> TextFile.number(field.strip().replace(',', '.')))
                        .toArray())
                .filter(numbers -> numbers.length == 2 && !Double.isNaN(numbers[0] + numbers[1]))
                .findFirst();
    }

    /** With rising places, and the currents' magnitudes. */
    static CurrentProfile read(Path path) {
        List<double[]> rows = new ArrayList<>();
        try (TextFile file = new TextFile(path)) {
            for (String line = file.next(); line != null; line = file.next()) {
                Optional<double[]> row = row(line);
                if (row.isEmpty()
                        && !line.matches("[\\s;,\"]*|\\s*[#!%].*")
                        && (!rows.isEmpty() || DAMAGED_ROW.matcher(line).matches())) {
                    throw file.fault(
                            TextFile.quote(line) + " is not two numbers.",
                            "Keep one position and one current on each line, without thousands separators. Start a comment with #.");
                }
                row.ifPresent(rows::add);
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
            DoubleSummaryStatistics currents =
                    rows.stream().mapToDouble(row -> row[1]).summaryStatistics();
            double sign = Math.signum(currents.getSum());
            if (rows.size() < 2
                    || sign == 0
                    || Math.min(sign * currents.getMin(), sign * currents.getMax())
                            < -0.05 * Math.max(currents.getMax(), -currents.getMin())) {
                throw file.fault(
                        "There are fewer than two rows, or the current is zero or changes its sign.",
                        "Give positions in the first column, and currents in the second.");
            }
            if (rows.get(0)[0] > rows.get(rows.size() - 1)[0]) {
                Collections.reverse(rows);
            }
            return new CurrentProfile(
                    rows.stream().mapToDouble(row -> row[0]).toArray(),
                    rows.stream().mapToDouble(row -> Math.max(0, sign * row[1])).toArray());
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
        IntToDoubleFunction share = n -> (n % parts + 0.5) / parts;
        double[] z = IntStream.range(0, parts * (places.length - 1))
                .mapToDouble(n -> factor
                        * (places[n / parts] + share.applyAsDouble(n) * (places[n / parts + 1] - places[n / parts])))
                .toArray();
        return new SmoothedDensity(
                z,
                n -> (places[n / parts + 1] - places[n / parts])
                        * (currents[n / parts]
                                + share.applyAsDouble(n) * (currents[n / parts + 1] - currents[n / parts])),
                z.length,
                smoothing);
    }
}
