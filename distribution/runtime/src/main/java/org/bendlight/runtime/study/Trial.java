package org.bendlight.runtime.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.settings.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * How one variant went.
 *
 * @param seconds NaN if it was not timed
 * @param bytes the most heap that it was seen to hold
 */
record Trial(Status status, String reason, List<Table> tables, List<Headline> headlines, double seconds, double bytes) {
    enum Status {
        DONE,
        TOLERANCE_NOT_REACHED,
        REFUSED,
        UNSTABLE,
        OUT_OF_MEMORY,
        FAILED;

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    static Trial without(Status status, @Nullable String reason) {
        return new Trial(
                status,
                String.valueOf(reason).replaceAll("\\s*\\R\\s*", " "),
                List.of(),
                List.of(),
                Double.NaN,
                Double.NaN);
    }

    boolean isFinished() {
        return status == Status.DONE || status == Status.TOLERANCE_NOT_REACHED;
    }

    Optional<Headline> headline(String name) {
        return headlines.stream()
                .filter(headline -> headline.name().equals(name))
                .findFirst();
    }

    /** Its own of this kind, which has no value if it lacks one. */
    Headline headline(Headline kind) {
        return headline(kind.name())
                .orElse(new Headline(kind.name(), kind.label(), Double.NaN, Double.NaN, kind.unit()));
    }

    /** A headline that a key of the case names. */
    Headline require(String name, String key, String variant) {
        return headline(name)
                .orElseThrow(() -> BadInputException.inCase(
                        key,
                        variant + " has no headline '" + name + "'.",
                        Spelling.remedy(
                                name,
                                "headlines",
                                headlines.stream().map(Headline::name).toList())));
    }

    Optional<Table> table(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }
}
