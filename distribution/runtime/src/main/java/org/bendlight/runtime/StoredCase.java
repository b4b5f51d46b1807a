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
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.run.Context;
import org.bendlight.runtime.run.Identity;
import org.bendlight.runtime.run.OutputFolder;
import org.bendlight.runtime.run.Resources;
import org.bendlight.runtime.wiring.Sections;
import org.bendlight.runtime.wiring.Wiring;

/**
 * Compares a case with the filled-in one that an earlier run has left. An older release knew fewer keys and may have had other
 * defaults, so where the texts differ, the stored one is first filled in again with {@link Key#formerly}.
 */
public record StoredCase(Catalog catalog, Resources resources) {
    /** What to tell the user of a run without checksums. */
    public static final String UNCHECKED =
            "An older Bendlight stored no checksums, so the files that the case reads are taken to be unchanged.";

    /**
     * Refuses to go on with the run in a folder, unless it is of this case and has read the same files.
     *
     * @param stored the text of its identity
     * @return false if that has no checksums to compare
     */
    public boolean requireSame(Path folder, String stored, Identity current) {
        Identity earlier =
                Identity.parse(stored).withKeys(keys -> inTodaysTerms(Sections.decisive(keys), current.keys()));
        current.requireSame(earlier, folder);
        return !current.isUnchecked(earlier);
    }

    /** The same for the filled-in case that the folder holds. */
    public boolean requireSame(Path folder, Identity current) {
        try {
            return requireSame(folder, Files.readString(folder.resolve(OutputFolder.FILLED_CASE)), current);
        } catch (IOException e) {
            throw new RefusedException(
                    "--resume", "The case in " + folder + " cannot be read: " + e + ".", "Check its permissions.");
        }
    }

    /** The stored keys as this release would write them. Those that cannot be wired stay as they are, and then differ. */
    private String inTodaysTerms(String stored, String current) {
        return stored.equals(current)
                ? stored
                : identity(() -> CaseFile.parse("the stored case", stored.getBytes(StandardCharsets.UTF_8))
                                .withFormerDefaults())
                        .orElse(stored);
    }

    /** Whether the run in a folder is that of this case only with the defaults of the release that started it. */
    public boolean needsFormerDefaults(Path folder, CaseFile caseFile, Identity identity) {
        String current = identity.keys();
        String stored;
        try {
            stored = inTodaysTerms(
                    Sections.decisive(Identity.parse(Files.readString(folder.resolve(OutputFolder.FILLED_CASE)))
                            .keys()),
                    current);
        } catch (IOException absent) {
            return false;
        }
        return !stored.equals(current) && identity(caseFile::withFormerDefaults).equals(Optional.of(stored));
    }

    private Optional<String> identity(Supplier<CaseFile> caseFile) {
        try (Context context = new Context(resources, Console.SILENT)) {
            return Optional.of(Sections.decisive(
                    Wiring.of(catalog, caseFile.get().root(), context).filledCase()));
        } catch (BadInputException | RefusedException unsound) {
            return Optional.empty();
        }
    }
}
