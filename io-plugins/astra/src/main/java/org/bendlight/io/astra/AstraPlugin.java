package org.bendlight.io.astra;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;

/** The particle files of ASTRA, and the wake tables that it and Ocelot read. */
public final class AstraPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of(
                        "astra", "A bunch from a particle file of ASTRA", AstraBunch.Settings.class, AstraBunch.class),
                Component.of("astra", "A particle file of ASTRA", AstraFormat.class),
                Component.of("astra", "The final bunch for ASTRA", AstraWriter.class)
                        .writing("bunch.astra"),
                Component.of("astra-wake", "The bunch's wake potential as a table for ASTRA", WakePotentialWriter.class)
                        .writing("astra-wake.dat"),
                Component.of(
                                "ocelot-wake",
                                "A causal wake table for Ocelot, for beamlines without bends",
                                OcelotWakeWriter.class)
                        .writing("ocelot-wake.dat"));
    }

    @Override
    public List<FormerDefault> formerDefaults() {
        return List.of(
                new FormerDefault(1, Role.SOURCE, "astra", "filter", "fixed"),
                new FormerDefault(2, Role.SOURCE, "astra", "allow", "[askew]"));
    }
}
