package org.bendlight.runtime.variant;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.output.Footprint;
import org.bendlight.runtime.output.OutputFolder;

/** Keeps a finished variant in its folder, so that a resumed study need not run it again. */
public final class TrialFile {
    public static final String NAME = "variant.json";

    /** What every format has. */
    private record Stamp(int format, String filledCase) {}

    private TrialFile() {}

    static void save(Path folder, Identity identity, Trial trial) throws IOException {
        try (OutputFolder out = OutputFolder.resumed(folder, NAME, Footprint.NONE)) {
            out.writeText(NAME, text(identity.text(), trial));
        }
    }

    public static String text(String identity, Trial trial) {
        return StoredTrial.JSON.toJson(StoredTrial.of(identity, trial));
    }

    public static Trial parse(Variant variant, String text) {
        return StoredTrial.JSON.fromJson(text, StoredTrial.class).trial(variant);
    }

    /**
     * Empty if the folder has none, or a damaged one.
     *
     * @param check refuses the text of another {@link Identity}
     * @throws RefusedException if it is that of another case or a later format
     */
    public static Optional<Trial> load(Variant variant, Path folder, Consumer<String> check) {
        Stamp stamp;
        Trial trial;
        try {
            String text = Files.readString(folder.resolve(NAME));
            stamp = StoredTrial.JSON.fromJson(text, Stamp.class);
            if (stamp.format() > StoredTrial.FORMAT) {
                throw new RefusedException(
                        folder.resolve(NAME).toString(),
                        "This file is from a later Bendlight.",
                        "Resume the study with that version.");
            }
            trial = parse(variant, text);
            Objects.requireNonNull(stamp.filledCase());
        } catch (IOException | JsonParseException | NullPointerException absentOrDamaged) {
            return Optional.empty();
        }
        check.accept(stamp.filledCase());
        return Optional.of(trial);
    }
}
