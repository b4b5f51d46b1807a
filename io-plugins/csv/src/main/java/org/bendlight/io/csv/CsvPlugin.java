package org.bendlight.io.csv;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;

/** The CSV writer, which takes part in every run. */
public final class CsvPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(Component.of("csv", "Each table as plain CSV; always written", CsvWriter.class)
                .writing("{}.csv")
                .asStandard());
    }
}
