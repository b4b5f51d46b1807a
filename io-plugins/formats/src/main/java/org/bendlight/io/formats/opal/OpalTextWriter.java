package org.bendlight.io.formats.opal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.model.Particles;
import org.bendlight.io.formats.bunch.EqualCharges;
import org.bendlight.io.formats.bunch.LabView;
import org.bendlight.io.formats.export.Exports;
import org.bendlight.io.text.TextRows;

/** The final bunch at one time, in {@link OpalTextFormat}. It has no comments, since older versions of OPAL expect the count first. */
public record OpalTextWriter(Optional<Source> source, RunContext context) implements ResultWriter {
    private static final String NAME = "bunch.opal.txt";

    @Override
    public double bytesPerParticle() {
        return EqualCharges.bytesPerParticle(source);
    }

    @Override
    public void attach(Solver solver, Folder folder) {
        Exports.requireFinalBunch(solver, source, "Give the source particles, and use tracking, csr-1d or fdtd.");
        Exports.onFinalBunch(solver, source, look -> {
            Particles particles = look.particles();
            folder.write(NAME, out -> write(particles, out));
            context.notice(
                    NAME + " cannot hold the species or the charge. Give OPAL's BEAM: PARTICLE=" + particles.species()
                            + ", NPART=" + particles.count() + ", a BCURRENT of "
                            + (float) particles.charge()
                            + " C times the frequency in Hz, and where it asks for one, PC="
                            + (float) (1e-9 * particles.referenceMomentum()) + ".");
            if (particles.weights() != null) {
                context.notice(
                        NAME
                                + " cannot hold unequal charges, so its particles are drawn by their charges, which adds the noise of a sample. The output h5hut keeps them all.");
            }
        });
    }

    private void write(Particles particles, OutputStream out) throws IOException {
        LabView lab = new LabView(particles, false);
        double rest = particles.species().restEnergy();
        out.write((lab.count() + "\n").getBytes(StandardCharsets.US_ASCII));
        IntUnaryOperator drawn = EqualCharges.of(particles);
        TextRows.write(
                lab.count(),
                (text, row) -> {
                    int i = drawn.applyAsInt(row);
                    TextRows.append(
                                    text,
                                    lab.x(i),
                                    lab.px(i) / rest,
                                    lab.y(i),
                                    lab.py(i) / rest,
                                    lab.along(i),
                                    lab.pz(i) / rest)
                            .append('\n');
                },
                out,
                context);
    }
}
