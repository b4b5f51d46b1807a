package org.bendlight.runtime.migration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.wiring.Wiring;

/**
 * Compares a case with the filled-in one that an earlier run has left. An older release knew fewer keys and may have had other
 * defaults, so where the texts differ, the stored one first goes through the {@link Migration} and is filled in again.
 */
public record StoredCase(Catalog catalog, Resources resources) {
    /** What to tell the user of a run without checksums. */
    public static final String UNCHECKED =
            "An older Bendlight stored no checksums, so the files that the case reads are taken to be unchanged.";

    private static final Pattern STAMP = Pattern.compile("(?m)^" + CaseFile.FORMAT_KEY + ": (\\d{1,9})\\r?$");

    /** The formats of the releases that stated none. */
    private static final List<Integer> UNSTAMPED = List.of(2, 1);

    /**
     * Refuses to go on with the run in a folder, unless it is of this case and has read the same files.
     *
     * @param stored the text of its identity
     * @return false if that has no checksums to compare
     */
    public boolean requireSame(Path folder, String stored, Identity current) {
        Identity earlier = Identity.parse(stored).withKeys(keys -> inTodaysTerms(stored, current.keys()));
        current.withKeys(Sections::withoutFormat).requireSame(earlier, folder);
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
        return comparable(stored).equals(comparable(current))
                ? comparable(stored)
                : filled(() -> CaseFile.parse("the stored case", stored)).orElse(comparable(stored));
    }

    private static String comparable(String filledCase) {
        return Sections.withoutFormat(
                Sections.decisive(Identity.parse(filledCase).keys()));
    }

    /** The case in the format in which the run in a folder began. It is collective. */
    public CaseFile asBegun(CaseFile file, Path folder) {
        String stored = resources.ranks().broadcast(0, textOf(folder.resolve(OutputFolder.FILLED_CASE)));
        return asBegun(file, stored, candidate -> isThatOf(candidate, stored) ? 1 : 0);
    }

    /**
     * The case in the format in which a run, study or search began.
     *
     * @param stored a case that it has left; empty if there is none
     * @param fit how much of what it has left is of a given case
     */
    public CaseFile asBegun(CaseFile file, String stored, ToLongFunction<CaseFile> fit) {
        Matcher stamp = STAMP.matcher(stored);
        List<Integer> formats = stamp.find() ? List.of(Integer.valueOf(stamp.group(1))) : UNSTAMPED;
        if (stored.isEmpty()
                || formats.contains(CaseFile.FORMAT)
                || new Migration(catalog).stamped(file).format().isPresent()) {
            return file;
        }
        // Today's format fits best if the old defaults were overridden with today's. In a tie, the first stays.
        Map<CaseFile, Long> fits = new LinkedHashMap<>();
        Stream.concat(formats.stream().map(file::inFormat), Stream.of(file))
                .forEach(candidate -> fits.put(candidate, fit.applyAsLong(candidate)));
        return Collections.max(fits.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** Whether the text of an {@link Identity} has the keys of a case. */
    public boolean isThatOf(CaseFile file, String stored) {
        return !stored.isEmpty()
                && filled(() -> file)
                        .filter(keys -> keys.equals(inTodaysTerms(stored, keys)))
                        .isPresent();
    }

    /** A stored case; empty if it cannot be read, which the comparison proper then reports. */
    public static String textOf(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException absent) {
            return "";
        }
    }

    private Optional<String> filled(Supplier<CaseFile> file) {
        try (CaseContext context = new CaseContext(resources, Console.SILENT)) {
            CaseNode root = new Migration(catalog).upgraded(file.get()).root();
            return Optional.of(comparable(Wiring.of(catalog, root, context).filledCase()));
        } catch (BadInputException | RefusedException unsound) {
            return Optional.empty();
        }
    }
}
