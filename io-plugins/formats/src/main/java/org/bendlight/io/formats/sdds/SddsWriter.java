package org.bendlight.io.formats.sdds;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.model.Particles;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Key;
import org.bendlight.io.formats.bunch.EqualCharges;
import org.bendlight.io.formats.bunch.LabView;
import org.bendlight.io.formats.export.Exports;

/** Each table as SDDS, and the final bunch as elegant reads it. */
public record SddsWriter(Settings settings, Optional<Source> source, RunContext context) implements ResultWriter {
    enum Mode {
        ASCII,
        BINARY
    }

    /** The keys. */
    public record Settings(
            @Key(value = "how the numbers are stored", byDefault = "ascii")
            Mode mode) {}

    @Inject
    public SddsWriter {}

    @Override
    public double bytesPerParticle() {
        return EqualCharges.bytesPerParticle(source);
    }

    @Override
    public void attach(Solver solver, Folder folder) {
        Exports.onFinalBunch(solver, source, look -> {
            Particles particles = look.particles();
            List<SddsFile.Field> columns = BunchColumns.fields(particles, IntUnaryOperator.identity());
            if (particles.weights() == null) {
                file().write(bunch("bunch", particles, columns), folder);
                return;
            }
            SddsFile.Field weight =
                    new SddsFile.Field("weight", "the particle's charge", "C", new LabView(particles, true)::charge);
            file().write(
                            bunch(
                                    "bunch",
                                    particles,
                                    Stream.concat(columns.stream(), Stream.of(weight))
                                            .toList()),
                            folder);
            file().write(
                            bunch(
                                    "bunch-for-elegant",
                                    particles,
                                    BunchColumns.fields(particles, EqualCharges.of(particles))),
                            folder);
            context.notice(
                    "elegant would pass over the column weight of bunch.sdds. Give it bunch-for-elegant.sdds, whose particles are drawn by their charges.");
        });
    }

    private static SddsFile.Page bunch(String name, Particles particles, List<SddsFile.Field> columns) {
        double betaGamma = particles.referenceMomentum() / particles.species().restEnergy();
        return new SddsFile.Page(
                name,
                "The bunch at the end of the beamline",
                particles.count(),
                columns,
                List.of(
                        new SddsFile.Field("pCentral", "", "m$be$nc", i -> betaGamma),
                        new SddsFile.Field("Charge", "", "C", i -> particles.charge())));
    }

    private SddsFile file() {
        return new SddsFile(settings.mode() == Mode.BINARY);
    }

    @Override
    public void write(Table table, Folder folder) throws IOException {
        file().write(table, folder);
    }
}
