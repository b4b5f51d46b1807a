package org.bendlight.runtime.variant;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.result.Headline;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.settings.Units;

/** The columns that follow the fixed ones in the table of a study or an optimisation: the varied values in SI, and the headlines. */
public final class HeadlineColumns {
    private static final String SI = "_si";
    private static final String ERROR = "_error";

    /** More would not fit across a page. */
    private static final int MOST_SHOWN = 5;

    private final List<Trial> trials;
    private final List<String> numericKeys;
    private final List<String> fixed;

    /** One headline of each name that any trial has. */
    private final Map<String, Headline> kinds = new LinkedHashMap<>();

    public HeadlineColumns(List<String> keys, List<String> fixed, List<Trial> trials) {
        this.trials = trials;
        this.fixed = fixed;
        numericKeys = keys.stream()
                .filter(key -> trials.stream().anyMatch(trial -> !Double.isNaN(inSi(trial, key))))
                .toList();
        trials.forEach(trial -> trial.headlines().forEach(headline -> kinds.putIfAbsent(headline.name(), headline)));
    }

    /** NaN if the value is no number. */
    public static double inSi(Trial trial, String key) {
        CaseNode value = trial.variant().changes().get(key);
        return value == null || value.kind() != CaseNode.Kind.VALUE
                ? Double.NaN
                : Units.value(value.text()).orElse(Double.NaN);
    }

    private String column(String headline) {
        return fixed.contains(headline) || fixed.contains(headline + ERROR) ? "headline_" + headline : headline;
    }

    private List<String> names() {
        return Stream.of(
                        fixed.stream(),
                        numericKeys.stream().map(key -> key + SI),
                        kinds.keySet().stream().map(this::column).flatMap(name -> Stream.of(name, name + ERROR)))
                .flatMap(Function.identity())
                .toList();
    }

    /**
     * The whole table.
     *
     * @param cells gives those of the fixed columns, by the number of the row
     * @param shown the headlines that stand for each row; none where the rows are compared by their error
     */
    public StudyResults.Rows table(IntFunction<Map<String, Object>> cells, List<Headline> shown) {
        List<Map<String, Object>> rows = IntStream.range(0, trials.size())
                .mapToObj(n -> completed(trials.get(n), new HashMap<>(cells.apply(n))))
                .toList();
        List<List<Headline>> headlines = trials.stream()
                .map(trial -> shown.stream().map(trial::headline).toList())
                .toList();
        return new StudyResults.Rows(names(), rows, shown.isEmpty() ? List.of() : headlines);
    }

    /** Adds a trial's status, varied values and headlines to its row, and drops the cells that say nothing. */
    private Map<String, Object> completed(Trial trial, Map<String, Object> row) {
        row.put("variant", trial.variant().name());
        row.put("status", trial.status().word());
        row.put("seconds", trial.cost().seconds());
        trial.variant().changes().forEach((key, value) -> {
            if (fixed.contains(key)) {
                row.put(key, Factor.text(value));
            }
        });
        numericKeys.forEach(key -> row.put(key + SI, inSi(trial, key)));
        for (Headline headline : trial.headlines()) {
            row.put(column(headline.name()), headline.value());
            row.put(column(headline.name()) + ERROR, headline.error());
        }
        row.values().removeIf(cell -> cell.equals("") || (cell instanceof Double number && !Double.isFinite(number)));
        return row;
    }

    /** The results of the physics that differ among the trials by more than round-off, starting with those that differ the most. */
    public List<Headline> varying() {
        return kinds.values().stream()
                .filter(kind -> !kind.bookkeeping() && !kind.name().startsWith("initial_") && spread(kind) > 1e-7)
                .sorted(Comparator.comparingDouble(kind -> -spread(kind)))
                .toList();
    }

    /** The first few of those, in the order of a run's summary. */
    public List<Headline> telling() {
        return kinds.values().stream()
                .filter(varying().stream().limit(MOST_SHOWN).toList()::contains)
                .toList();
    }

    private double spread(Headline kind) {
        DoubleSummaryStatistics values = trials.stream()
                .mapToDouble(trial -> trial.headline(kind).value())
                .filter(Double::isFinite)
                .summaryStatistics();
        return (values.getMax() - values.getMin()) / Math.max(Math.abs(values.getMax()), Math.abs(values.getMin()));
    }
}
