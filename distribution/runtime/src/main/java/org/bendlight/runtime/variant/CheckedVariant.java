package org.bendlight.runtime.variant;

import java.util.Map;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.output.Footprint;
import org.bendlight.runtime.settings.Fineness;
import org.bendlight.runtime.simulation.Simulation;

/**
 * A variant that can run, as it was found before any has.
 *
 * @param resolution the keys that set one, by their paths
 */
public record CheckedVariant(
        Variant variant, Map<String, Fineness> resolution, Identity identity, Footprint footprint) {
    public CheckedVariant(Variant variant, Simulation simulation) {
        this(variant, simulation.resolution(), simulation.identity(), simulation.footprint());
    }
}
