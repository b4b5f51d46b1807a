package org.bendlight.io.sdds;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;

/** The Self Describing Data Sets of elegant and its toolkit. */
public final class SddsPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of("sdds", "Each table as SDDS, with units", SddsWriter.Settings.class, SddsWriter.class));
    }
}
