package org.bendlight.io.sdds;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.io.Exports;
import org.bendlight.api.model.Particles;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Key;

/** Each table as SDDS, and the final bunch as elegant reads it. */
record SddsWriter(Settings settings, Optional<Source> source) implements ResultWriter {
    enum Mode {
        ASCII,
        BINARY
    }

    record Settings(
            @Key(value = "how the numbers are stored", byDefault = "ascii")
            Mode mode) {}

    @Inject
    SddsWriter {}

    /** It writes one particle after the other. */
    @Override
    public double bytesPerParticle() {
        return 0;
    }

    @Override
    public void attach(Solver solver, Folder folder) {
        Exports.onFinalBunch(solver, source, look -> {
            Particles particles = look.particles();
            new SddsFile(settings.mode() == Mode.BINARY)
                    .write(
                            new SddsFile.Page(
                                    "bunch",
                                    "The bunch at the end of the beamline",
                                    particles.count(),
                                    BunchColumns.fields(particles),
                                    List.of(
                                            new SddsFile.Field(
                                                    "pCentral",
                                                    "",
                                                    "m$be$nc",
                                                    i -> particles.referenceMomentum()
                                                            / particles
                                                                    .species()
                                                                    .restEnergy()),
                                            new SddsFile.Field(
                                                    "Charge",
                                                    "",
                                                    "C",
                                                    i -> particles.count() * particles.chargeEach()))),
                            folder);
        });
    }

    @Override
    public void write(Table table, Folder folder) throws IOException {
        new SddsFile(settings.mode() == Mode.BINARY).write(table, folder);
    }
}
