package org.bendlight.io.sdds;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;

/** The Self Describing Data Sets of elegant and its toolkit. */
public final class SddsPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of(
                                "sdds",
                                "Each table as SDDS, with units, and the final bunch for elegant",
                                SddsWriter.Settings.class,
                                SddsWriter.class)
                        .writing("{}.sdds", "{}-for-elegant.sdds"),
                Component.of(
                                "zlongit",
                                "The impedance for elegant's ZLONGIT",
                                ZlongitWriter.Settings.class,
                                ZlongitWriter.class)
                        .writing("zlongit.sdds"),
                Component.of(
                        "sdds",
                        "A bunch from an SDDS file of elegant",
                        ElegantBunch.Settings.class,
                        ElegantBunch.class),
                Component.of("sdds", "Any SDDS file", SddsFormat.class));
    }

    @Override
    public List<FormerDefault> formerDefaults() {
        return List.of(
                new FormerDefault(1, Role.SOURCE, "sdds", "filter", "fixed"),
                new FormerDefault(1, Role.WRITER, "zlongit", "follow-bunch", "false"),
                new FormerDefault(2, Role.SOURCE, "sdds", "page", "1"),
                new FormerDefault(2, Role.SOURCE, "sdds", "allow", "[mixed-particles, askew, charge-mismatch]"));
    }
}
