package org.bendlight.runtime.variant;

import com.google.common.base.Strings;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.resources.Cost;
import org.jspecify.annotations.Nullable;

/**
 * A trial as JSON. The names here, and those of {@link Column} and {@link Headline}, are a format.
 *
 * @param filledCase the text of the variant's identity
 * @param cpuSeconds absent before release 0.3, as are the two counts
 */
public record StoredTrial(
        int format,
        String filledCase,
        Trial.Status status,
        String reason,
        double seconds,
        @Nullable Double cpuSeconds,
        @Nullable Double unknowns,
        @Nullable Double steps,
        double bytes,
        List<Headline> headlines,
        List<StoredTable> tables) {
    /** Rises when a key changes its meaning or goes away. */
    static final int FORMAT = 1;

    public static final Gson JSON = new GsonBuilder()
            .serializeSpecialFloatingPointValues()
            .disableHtmlEscaping()
            .create();

    /** An absent error or family is the empty string. */
    record StoredPlot(String title, String x, List<String> y, String error, String family) {
        static StoredPlot of(Table.Plot plot) {
            return new StoredPlot(
                    plot.title(),
                    plot.x(),
                    plot.y(),
                    plot.error().orElse(""),
                    plot.family().orElse(""));
        }

        Table.Plot plot() {
            return new Table.Plot(
                    title,
                    x,
                    y,
                    Optional.ofNullable(Strings.emptyToNull(error)),
                    Optional.ofNullable(Strings.emptyToNull(family)));
        }
    }

    record StoredTable(String name, String description, List<Column> columns, List<StoredPlot> plots) {
        static StoredTable of(Table table) {
            return new StoredTable(
                    table.name(),
                    table.description(),
                    table.columns(),
                    table.plots().stream().map(StoredPlot::of).toList());
        }

        Table table() {
            return new Table(
                    name,
                    description,
                    columns,
                    plots.stream().map(StoredPlot::plot).toList());
        }
    }

    public static StoredTrial of(String identity, Trial trial) {
        Cost cost = trial.cost();
        return new StoredTrial(
                FORMAT,
                identity,
                trial.status(),
                trial.reason(),
                cost.seconds(),
                cost.cpuSeconds(),
                cost.unknowns(),
                cost.steps(),
                trial.bytes(),
                trial.headlines(),
                trial.tables().stream().map(StoredTable::of).toList());
    }

    /** Throws a {@link NullPointerException} if the JSON lacked a key that every release wrote. */
    public Trial trial(Variant variant) {
        return new Trial(
                variant,
                Objects.requireNonNull(status),
                reason,
                tables.stream().map(StoredTable::table).toList(),
                List.copyOf(headlines),
                new Cost(seconds, orNaN(cpuSeconds), orNaN(unknowns), orNaN(steps)),
                bytes);
    }

    private static double orNaN(@Nullable Double number) {
        return number == null ? Double.NaN : number;
    }
}
