package org.bendlight.io.sdds;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;

/** The Self Describing Data Sets of elegant and its toolkit. */
public final class SddsPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of(
                        "sdds",
                        "Each table as SDDS, with units, and the final bunch for elegant",
                        SddsWriter.Settings.class,
                        SddsWriter.class),
                Component.of(
                        "zlongit",
                        "The impedance for elegant's ZLONGIT",
                        ZlongitWriter.Settings.class,
                        ZlongitWriter.class),
                Component.of(
                        "sdds",
                        "A bunch from an SDDS file of elegant",
                        ElegantBunch.Settings.class,
                        ElegantBunch.class),
                Component.of("sdds", "Any SDDS file", SddsFormat.class));
    }
}
