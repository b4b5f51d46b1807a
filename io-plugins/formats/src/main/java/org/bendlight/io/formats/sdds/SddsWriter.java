package org.bendlight.io.formats.sdds;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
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

    @Override
    public double bytesPerParticle() {
        return EqualCharges.bytesPerParticle(source);
    }

    @Override
    public void attach(Solver solver, Folder folder) {
        Exports.onFinalBunch(solver, source, look -> {
            Particles particles = look.particles();
            List<SddsFile.Field> columns = new ArrayList<>(BunchColumns.fields(particles, IntUnaryOperator.identity()));
            if (particles.weights() != null) {
                columns.add(new SddsFile.Field(
                        "weight", "the particle's charge", "C", new LabView(particles, true)::charge));
                List<SddsFile.Field> drawn = BunchColumns.fields(particles, EqualCharges.of(particles));
                write("bunch-for-elegant", particles, drawn, folder);
                context.notice(
                        "elegant would pass over the column weight of bunch.sdds. Give it bunch-for-elegant.sdds, whose particles are drawn by their charges.");
            }
            write("bunch", particles, columns, folder);
        });
    }

    private void write(String name, Particles particles, List<SddsFile.Field> columns, Folder folder)
            throws IOException {
        double betaGamma = particles.referenceMomentum() / particles.species().restEnergy();
        List<SddsFile.Field> parameters = List.of(
                new SddsFile.Field("pCentral", "", "m$be$nc", i -> betaGamma),
                new SddsFile.Field("Charge", "", "C", i -> particles.charge()));
        String description = "The bunch at the end of the beamline";
        new SddsFile(name, description, particles.count(), columns, parameters)
                .write(settings.mode() == Mode.BINARY, folder, context);
    }

    @Override
    public void write(Table table, Folder folder) throws IOException {
        SddsFile.of(table).write(settings.mode() == Mode.BINARY, folder, context);
    }
}
