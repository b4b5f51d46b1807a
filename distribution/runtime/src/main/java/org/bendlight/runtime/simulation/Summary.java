package org.bendlight.runtime.simulation;

import com.google.common.collect.Maps;
import com.google.gson.GsonBuilder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.resources.Resources;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code summary.json}.
 *
 * @param missing the diagnostics that have not reported in full
 */
record Summary(Status status, Optional<String> failure, List<String> files, List<String> missing) {
    /** Rises when a key changes its meaning or goes away. */
    private static final int FORMAT = 1;

    enum Status {
        UNFINISHED,
        DONE,
        TOLERANCE_NOT_REACHED,
        FAILED,
        INTERRUPTED;

        /** Of a run that has come to its end. */
        static Status of(RunRecord run) {
            return run.toleranceReached() ? DONE : TOLERANCE_NOT_REACHED;
        }
    }

    private Map<String, Object> head(RunRecord run) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("format", FORMAT);
        summary.put("case", run.title());
        summary.put("status", status.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        failure.ifPresent(reason -> summary.put("failure", reason));
        return summary;
    }

    /** Only how the run has ended, for a disk that has no room for more. */
    String shortJson(RunRecord run) {
        return text(head(run));
    }

    String json(RunRecord run, Map<String, Double> seconds, CaseContext context) {
        return text(whole(run, seconds, context));
    }

    /** For a run without files: the same on one line, with each table as lists of numbers by the names of its columns. */
    static String withTables(RunRecord run, Map<String, Double> seconds, CaseContext context) {
        Map<String, Object> summary =
                new Summary(Status.of(run), Optional.empty(), List.of(), List.of()).whole(run, seconds, context);
        Map<String, Object> tables = new LinkedHashMap<>();
        for (Table table : run.tables()) {
            Map<String, Object> columns = new LinkedHashMap<>();
            table.columns()
                    .forEach(column -> columns.put(
                            column.name(),
                            Arrays.stream(column.values())
                                    .mapToObj(Summary::finite)
                                    .toList()));
            tables.put(table.name(), columns);
        }
        summary.put("tables", tables);
        return builder().create().toJson(summary);
    }

    /** JSON has no NaN. */
    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private Map<String, Object> whole(RunRecord run, Map<String, Double> seconds, CaseContext context) {
        Resources resources = context.resources();
        Map<String, Object> summary = head(run);
        Map<String, Object> headlines = new LinkedHashMap<>();
        for (Headline headline : run.headlines()) {
            Map<String, @Nullable Object> entry = new LinkedHashMap<>();
            entry.put("value", finite(headline.value()));
            entry.put("error", finite(headline.error()));
            entry.put("unit", headline.unit());
            headlines.put(headline.name(), entry);
        }
        summary.put("headlines", headlines);
        summary.put("notices", run.notices().stream().map(Notice::toString).toList());
        summary.put("conventions", run.conventions());
        summary.put("facts", run.facts());
        summary.put(
                "versions",
                new TreeMap<>(Map.of(
                        "bendlight", run.version(), "java", Runtime.version().toString())));
        summary.put("threads", resources.threads());
        summary.put("ranks", resources.ranks().count());
        summary.put("seconds", Maps.transformValues(seconds, time -> Math.rint(time * 1e4) / 1e4));
        summary.put("inputs", context.checksums());
        summary.put("files", files);
        if (!missing.isEmpty()) {
            summary.put("missing", missing);
        }
        return summary;
    }

    private static GsonBuilder builder() {
        return new GsonBuilder().serializeNulls().disableHtmlEscaping();
    }

    private static String text(Map<String, Object> summary) {
        return builder().setPrettyPrinting().create().toJson(summary) + "\n";
    }
}
