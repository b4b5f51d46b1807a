package org.bendlight.runtime.run;

import com.google.common.collect.Maps;
import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Notice;
import org.bendlight.runtime.Resources;
import org.jspecify.annotations.Nullable;

/** The content of {@code summary.json}. */
public final class Summary {
    /** Rises when a key changes its meaning or goes away. */
    private static final int FORMAT = 1;

    private Summary() {}

    /** The summary of a run so far. It has {@code ended} if nothing more will come, perhaps because of a failure. */
    public static String json(
            Recorder run, Resources resources, List<String> files, boolean ended, Optional<String> failure) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("format", FORMAT);
        summary.put("case", run.title());
        String outcome = run.toleranceReached() ? "done" : "tolerance-not-reached";
        summary.put("status", failure.isPresent() ? "failed" : ended ? outcome : "unfinished");
        failure.ifPresent(reason -> summary.put("failure", reason));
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
        summary.put("seconds", Maps.transformValues(run.seconds(), time -> Math.rint(time * 1e4) / 1e4));
        summary.put("files", files);
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .serializeNulls()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(summary) + "\n";
    }
}
