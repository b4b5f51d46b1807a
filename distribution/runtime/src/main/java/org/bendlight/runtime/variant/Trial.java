package org.bendlight.runtime.variant;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.resources.Cost;
import org.bendlight.runtime.settings.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * How the run of one variant went.
 *
 * @param reason why it did not finish, or else its warnings
 * @param bytes the most heap that it was seen to hold; NaN if that was not watched
 */
public record Trial(
        Variant variant,
        Status status,
        String reason,
        List<Table> tables,
        List<Headline> headlines,
        Cost cost,
        double bytes) {
    /** How it ended. The names of the constants are stored, and their words are in the table. */
    public enum Status {
        DONE,
        TOLERANCE_NOT_REACHED,
        REFUSED,
        UNSTABLE,
        OUT_OF_MEMORY,
        FAILED;

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static Trial without(Variant variant, Status status, @Nullable String reason) {
        String line = String.valueOf(reason).replaceAll("\\s*\\R\\s*", " ");
        return new Trial(variant, status, line, List.of(), List.of(), Cost.UNKNOWN, Double.NaN);
    }

    /** A search needs only the headlines, and may keep thousands of trials. */
    public Trial withoutTables() {
        return new Trial(variant, status, reason, List.of(), headlines, cost, bytes);
    }

    public boolean isFinished() {
        return status == Status.DONE || status == Status.TOLERANCE_NOT_REACHED;
    }

    public Optional<Headline> headline(String name) {
        return headlines.stream()
                .filter(headline -> headline.name().equals(name))
                .findFirst();
    }

    /** Its own of this kind, which has no value if it lacks one. */
    public Headline headline(Headline kind) {
        return headline(kind.name())
                .orElse(new Headline(kind.name(), kind.label(), Double.NaN, Double.NaN, kind.unit()));
    }

    /** A headline that a key of the case names. */
    public Headline require(String name, String key, String subject) {
        List<String> names = headlines.stream().map(Headline::name).toList();
        return headline(name)
                .orElseThrow(() -> BadInputException.inCase(
                        key, subject + " has no headline '" + name + "'.", Spelling.remedy(name, "headlines", names)));
    }

    public Optional<Table> table(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }
}
