package org.bendlight.api.result;

import java.util.List;
import java.util.Map;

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

    List<Table> tables();

    /** Of each name, the latest snapshot among those with about the most points. */
    List<Snapshot> snapshots();
}
