package org.bendlight.runtime.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Table;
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

    Optional<Table> table(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }
}
