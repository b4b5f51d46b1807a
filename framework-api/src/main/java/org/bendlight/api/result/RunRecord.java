package org.bendlight.api.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;

/** All that is known of a finished run. The runtime implements it, and later versions may add methods. */
public interface RunRecord {
    /** The case file's name. This and {@link #filledCase} are user text, which a writer must escape. */
    String title();

    /** Bendlight's version. */
    String version();

    /** The case with every default filled in, as YAML. */
    String filledCase();

    /** Derived values and the resolution, by label. */
    Map<String, String> facts();

    /** The sign conventions, one sentence each. */
    List<String> conventions();

    List<Notice> notices();

    List<Headline> headlines();

    /** The headline of this name, which is its key in {@code summary.json}. */
    default Headline headline(String name) {
        return headlines().stream()
                .filter(headline -> headline.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The run has no headline " + name + ", but "
                        + headlines().stream().map(Headline::name).toList()));
    }

    List<Table> tables();

    /** The table of this name, which is that of its file without the extension. */
    default Table table(String name) {
        return tables().stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The run has no table " + name + ", but "
                        + tables().stream().map(Table::name).toList()));
    }

    /** False if an error estimate is above the tolerance in force. */
    boolean toleranceReached();

    Beamline beamline();

    /** Empty if the case has none. */
    Optional<Chamber> chamber();

    /** Of each name, the latest snapshot among those with about the most points. */
    List<Snapshot> snapshots();
}
