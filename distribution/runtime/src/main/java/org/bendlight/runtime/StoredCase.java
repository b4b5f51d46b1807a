package org.bendlight.runtime;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.settings.Key;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.run.Context;
import org.bendlight.runtime.run.OutputFolder;
import org.bendlight.runtime.wiring.Wiring;

/**
 * Compares a case with the filled-in one that an earlier run has left. An older release knew fewer keys and may have had other
 * defaults, so where the texts differ, the stored one is first filled in again with {@link Key#formerly}.
 */
public record StoredCase(Catalog catalog, Resources resources) {
    /** The stored identity as this release would write it. One that cannot be wired stays as it is, and then differs. */
    public String inTodaysTerms(String stored, String current) {
        return stored.equals(current)
                ? stored
                : identity(() -> CaseFile.parse("the stored case", stored.getBytes(StandardCharsets.UTF_8))
                                .withFormerDefaults())
                        .orElse(stored);
    }

    /** Whether the run in a folder is that of this case only with the defaults of the release that started it. */
    public boolean needsFormerDefaults(Path folder, CaseFile caseFile, String current) {
        String stored;
        try {
            stored =
                    inTodaysTerms(Wiring.identity(Files.readString(folder.resolve(OutputFolder.FILLED_CASE))), current);
        } catch (IOException absent) {
            return false;
        }
        return !stored.equals(current) && identity(caseFile::withFormerDefaults).equals(Optional.of(stored));
    }

    private Optional<String> identity(Supplier<CaseFile> caseFile) {
        try (Context context = new Context(resources, Console.SILENT)) {
            return Optional.of(Wiring.identity(
                    Wiring.of(catalog, caseFile.get().root(), context).filledCase()));
        } catch (BadInputException | RefusedException unsound) {
            return Optional.empty();
        }
    }
}
