package org.bendlight.runtime.simulation;

import com.google.common.collect.Maps;
import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.RunRecord;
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
        INTERRUPTED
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
        Resources resources = context.resources();
        Map<String, Object> summary = head(run);
        Map<String, Object> headlines = new LinkedHashMap<>();
        for (Headline headline : run.headlines()) {
            Map<String, @Nullable Object> entry = new LinkedHashMap<>();
            entry.put("value", Double.isFinite(headline.value()) ? headline.value() : null);
            entry.put("error", Double.isFinite(headline.error()) ? headline.error() : null);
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
        return text(summary);
    }

    private static String text(Map<String, Object> summary) {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .serializeNulls()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(summary) + "\n";
    }
}
