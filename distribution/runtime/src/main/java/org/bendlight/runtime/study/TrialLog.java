package org.bendlight.runtime.study;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.output.OutputFolder;

/**
 * Keeps the trials of an optimisation in its folder, so that a resumed one need not run them again.
 *
 * @param identity the text of that of the case at its start
 */
record TrialLog(String identity, List<Entry> entries) {
    static final String NAME = "trials.json";

    private static final int FORMAT = 1;
    private static final Gson JSON = new GsonBuilder()
            .serializeSpecialFloatingPointValues()
            .disableHtmlEscaping()
            .create();

    /** The trial is in the form of {@link TrialFile}, without tables. */
    private record StoredTrial(String name, Map<String, String> values, JsonElement trial) {}

    private record Stored(int format, String filledCase, List<StoredTrial> trials) {}

    static void save(OutputFolder folder, Identity identity, Collection<Entry> entries) throws IOException {
        List<StoredTrial> trials = entries.stream()
                .map(entry -> new StoredTrial(
                        entry.variant.name(),
                        entry.variant.values(),
                        JsonParser.parseString(TrialFile.text("", entry.trial))))
                .toList();
        folder.writeText(NAME, JSON.toJson(new Stored(FORMAT, identity.text(), trials)));
    }

    static TrialLog load(Path folder) {
        Path file = folder.resolve(NAME);
        try {
            Stored stored = JSON.fromJson(Files.readString(file), Stored.class);
            if (stored.format() > FORMAT) {
                throw new RefusedException(
                        file.toString(), "This file is from a later Bendlight.", "Resume with that version.");
            }

            List<Entry> entries = new ArrayList<>();
            for (StoredTrial trial : stored.trials()) {
                Map<String, CaseNode> changes = new LinkedHashMap<>();
                trial.values().forEach((key, text) -> changes.put(key, CaseNode.parse(text, key, file.toString())));
                entries.add(new Entry(
                        new Variant(trial.name(), List.of(), changes),
                        Map.of(),
                        TrialFile.parse(trial.trial().toString())));
            }
            return new TrialLog(Objects.requireNonNull(stored.filledCase()), entries);
        } catch (IOException | JsonParseException | NullPointerException damaged) {
            throw new RefusedException(
                    file.toString(),
                    "This file is damaged, or cannot be read.",
                    "Start anew, with --force or in another folder.");
        }
    }
}
