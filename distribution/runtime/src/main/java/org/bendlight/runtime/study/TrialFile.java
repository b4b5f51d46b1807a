package org.bendlight.runtime.study;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.output.Footprint;
import org.bendlight.runtime.output.OutputFolder;

/** Keeps a finished variant in its folder, so that a resumed study need not run it again. */
final class TrialFile {
    static final String NAME = "variant.json";
    private static final int FORMAT = 1;
    private static final Gson JSON = new GsonBuilder()
            .serializeSpecialFloatingPointValues()
            .disableHtmlEscaping()
            .create();

    private record Stamp(int format, String filledCase) {}

    private record StoredColumn(String name, String label, String unit, double[] values) {}

    /** An absent error or family is the empty string. */
    private record StoredPlot(String title, String x, List<String> y, String error, String family) {}

    private record StoredTable(String name, String description, List<StoredColumn> columns, List<StoredPlot> plots) {
        static StoredTable of(Table table) {
            return new StoredTable(
                    table.name(),
                    table.description(),
                    table.columns().stream()
                            .map(column ->
                                    new StoredColumn(column.name(), column.label(), column.unit(), column.values()))
                            .toList(),
                    table.plots().stream()
                            .map(plot -> new StoredPlot(
                                    plot.title(),
                                    plot.x(),
                                    plot.y(),
                                    plot.error().orElse(""),
                                    plot.family().orElse("")))
                            .toList());
        }

        Table table() {
            Function<String, Optional<String>> present =
                    text -> Optional.of(text).filter(found -> !found.isEmpty());
            return new Table(
                    name,
                    description,
                    columns.stream()
                            .map(column -> new Column(column.name(), column.label(), column.unit(), column.values()))
                            .toList(),
                    plots.stream()
                            .map(plot -> new Table.Plot(
                                    plot.title(),
                                    plot.x(),
                                    plot.y(),
                                    present.apply(plot.error()),
                                    present.apply(plot.family())))
                            .toList());
        }
    }

    private record StoredHeadline(
            String name, String label, double value, double error, String unit, boolean bookkeeping) {}

    private record Stored(
            int format,
            String filledCase,
            Trial.Status status,
            String reason,
            double seconds,
            double bytes,
            List<StoredHeadline> headlines,
            List<StoredTable> tables) {}

    private TrialFile() {}

    static void save(Path folder, Identity identity, Trial trial) throws IOException {
        try (OutputFolder out = OutputFolder.resumed(folder, NAME, Footprint.NONE)) {
            out.writeText(NAME, text(identity.text(), trial));
        }
    }

    static String text(String identity, Trial trial) {
        return JSON.toJson(new Stored(
                FORMAT,
                identity,
                trial.status(),
                trial.reason(),
                trial.seconds(),
                trial.bytes(),
                trial.headlines().stream()
                        .map(line -> new StoredHeadline(
                                line.name(), line.label(), line.value(), line.error(), line.unit(), line.bookkeeping()))
                        .toList(),
                trial.tables().stream().map(StoredTable::of).toList()));
    }

    static Trial parse(String text) {
        Stored stored = JSON.fromJson(text, Stored.class);
        return new Trial(
                Objects.requireNonNull(stored.status()),
                stored.reason(),
                stored.tables().stream().map(StoredTable::table).toList(),
                stored.headlines().stream()
                        .map(line -> new Headline(
                                line.name(), line.label(), line.value(), line.error(), line.unit(), line.bookkeeping()))
                        .toList(),
                stored.seconds(),
                stored.bytes());
    }

    /**
     * Empty if the folder has none, or a damaged one.
     *
     * @param check refuses the text of another {@link Identity}
     * @throws RefusedException if it is that of another case or a later format
     */
    static Optional<Trial> load(Path folder, Consumer<String> check) {
        Stamp stamp;
        Trial trial;
        try {
            String text = Files.readString(folder.resolve(NAME));
            stamp = JSON.fromJson(text, Stamp.class);
            if (stamp.format() > FORMAT) {
                throw new RefusedException(
                        folder.resolve(NAME).toString(),
                        "This file is from a later Bendlight.",
                        "Resume the study with that version.");
            }
            trial = parse(text);
            Objects.requireNonNull(stamp.filledCase());
        } catch (IOException | JsonParseException | NullPointerException absentOrDamaged) {
            return Optional.empty();
        }
        check.accept(stamp.filledCase());
        return Optional.of(trial);
    }
}
