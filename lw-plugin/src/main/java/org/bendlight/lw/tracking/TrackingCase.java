package org.bendlight.lw.tracking;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.Optional;
import org.bendlight.api.Assembly;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;

/** What the runtime gives the solver {@code tracking} and its preset. Only a solver that takes checkpoints may ask for them. */
public record TrackingCase(
        Beamline beamline,
        Chamber chamber,
        Optional<Source> source,
        Assembly assembly,
        Registry registry,
        Provider<Checkpoints> checkpoints,
        RunContext context) {
    @Inject
    public TrackingCase {}
}
