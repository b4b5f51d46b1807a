package org.bendlight.io.formats.astra;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.model.Species;
import org.bendlight.io.formats.bunch.LabView;
import org.bendlight.io.formats.export.Exports;
import org.bendlight.io.text.TextRows;

/** The final bunch at one time. The reference row has no charge, since readers disagree on whether it is a particle. */
public record AstraWriter(Optional<Source> source, RunContext context) implements ResultWriter {
    /** It writes one particle after the other. */
    @Override
    public double bytesPerParticle() {
        return 0;
    }

    @Override
    public void attach(Solver solver, Folder folder) {
        Exports.requireFinalBunch(
                solver, source, "Give the source particles and use csr-1d or fdtd, or use astra-wake.");
        Exports.onFinalBunch(solver, source, look -> folder.write("bunch.astra", out -> write(look, out)));
    }

    private void write(ParticleHistory.Look look, OutputStream out) throws IOException {
        LabView lab = new LabView(look.particles(), false);
        Species species = look.particles().species();
        double reference = look.particles().referenceMomentum();
        String kind = " " + (AstraFormat.SPECIES.indexOf(species) + 1) + " 5\n";
        out.write(("0.0 0.0 " + look.s() + " 0.0 0.0 " + reference + " 0.0 0.0" + kind)
                .getBytes(StandardCharsets.US_ASCII));
        double nanocoulombs = 1e9 * species.sign();
        TextRows.write(
                lab.count(),
                (text, i) -> TextRows.append(
                                text,
                                lab.x(i),
                                lab.y(i),
                                lab.along(i),
                                lab.px(i),
                                lab.py(i),
                                lab.pz(i) - reference,
                                0,
                                nanocoulombs * lab.charge(i))
                        .append(kind),
                out,
                context);
    }
}
