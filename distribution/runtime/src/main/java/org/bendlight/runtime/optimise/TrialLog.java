package org.bendlight.runtime.optimise;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.variant.StoredTrial;
import org.bendlight.runtime.variant.Trial;
import org.bendlight.runtime.variant.Variant;

/**
 * Keeps the trials of an optimisation in its folder, so that a resumed one need not run them again.
 *
 * @param identity the text of that of the case at its start
 */
record TrialLog(String identity, List<Trial> trials) {
    static final String NAME = "trials.json";

    private static final int FORMAT = 1;

    private record Row(String name, Map<String, String> values, StoredTrial trial) {
        static Row of(Trial trial) {
            return new Row(trial.variant().name(), trial.variant().values(), StoredTrial.of("", trial));
        }

        Trial read(Path file) {
            Map<String, CaseNode> changes = new LinkedHashMap<>();
            values.forEach((key, text) -> changes.put(key, CaseNode.parse(text, key, file.toString())));
            return trial.trial(new Variant(name, List.of(), changes));
        }
    }

    private record Stored(int format, String filledCase, List<Row> trials) {}

    void save(OutputFolder folder) throws IOException {
        folder.writeText(
                NAME,
                StoredTrial.JSON.toJson(new Stored(
                        FORMAT, identity, trials.stream().map(Row::of).toList())));
    }

    static TrialLog load(Path folder) {
        Path file = folder.resolve(NAME);
        try {
            Stored stored = StoredTrial.JSON.fromJson(Files.readString(file), Stored.class);
            if (stored.format() > FORMAT) {
                throw new RefusedException(
                        file.toString(), "This file is from a later Bendlight.", "Resume with that version.");
            }
            return new TrialLog(
                    Objects.requireNonNull(stored.filledCase()),
                    stored.trials().stream().map(row -> row.read(file)).toList());
        } catch (IOException | JsonParseException | NullPointerException damaged) {
            throw new RefusedException(
                    file.toString(),
                    "This file is damaged, or cannot be read.",
                    "Start anew, with --force or in another folder.");
        }
    }
}
