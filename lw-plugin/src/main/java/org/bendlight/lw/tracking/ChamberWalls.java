package org.bendlight.lw.tracking;

import java.util.Arrays;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Section;
import org.bendlight.api.model.Species;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.optics.Lattice;
import org.bendlight.lw.optics.TestParticles;

/**
 * The chamber as an aperture. Particles are tested at the ends of each element, and within it at places that depend on the element alone.
 * So neither stations nor the steps of effects decide who is lost.
 *
 * @param clearance the distance from the orbit to the nearest wall
 */
record ChamberWalls(Outline outline, double clearance, boolean convex) {
    /** Between two tests, a particle leaves its chord by at most this share of the distance to the wall. */
    private static final double SAGITTA = 1e-3;

    /** A chord can cut a corner of a section that is not convex, so each element then has at least this many parts. */
    private static final int AROUND_CORNERS = 32;

    private static final int PROBES = 4;
    private static final int FIRST_TRIAL = 4;
    private static final int MOST_PARTS = 1 << 14;

    /** The offset in energy of the probe that shows the dispersion. */
    private static final double OFF_ENERGY = 0.03;

    interface Outline {
        boolean contains(double x, double y);
    }

    /** Empty for free space. */
    static Optional<ChamberWalls> of(Chamber chamber, String solver) {
        if (chamber.isFreeSpace()) {
            return Optional.empty();
        }
        if (!chamber.hasSideWalls()) {
            double halfGap = chamber.height() / 2;
            return Optional.of(new ChamberWalls((x, y) -> Math.abs(y) <= halfGap, halfGap, true));
        }
        if (chamber.uniform().isPresent()) {
            Chamber.Uniform pipe = chamber.uniform().get();
            return Optional.of(new ChamberWalls(pipe::contains, Math.min(pipe.width(), pipe.height()) / 2, true));
        }
        Section section = chamber.crossSection()
                .orElseThrow(() -> BadInputException.unsupported(
                        "chamber",
                        "Solver '" + solver + "' cannot represent this chamber.",
                        "Use free-space, plates, or a pipe of one cross-section."));
        return Optional.of(new ChamberWalls(section::contains, section.clearance(), section.isConvex()));
    }

    /** Removes the particles that are outside. Only those beyond the nearest wall's distance need the full test. */
    void touch(ParticleBlock particles) {
        double[] x = particles.x();
        double[] y = particles.y();
        for (int i = particles.from(); i < particles.to(); i++) {
            if (x[i] * x[i] + y[i] * y[i] > clearance * clearance && !outline.contains(x[i], y[i])) {
                particles.lose(i);
            }
        }
    }

    /**
     * Into how many equal parts the tests cut an element that the beam enters with this energy. Zero says that paths are straight and the
     * section convex. A particle that is outside anywhere is then outside at the end too, so it may be removed at any stop.
     */
    int parts(Lattice.Stage stage, Species species, double energy) {
        double length = stage.element().length();
        if (length <= Lattice.SAME_PLACE) {
            return 0;
        }
        int trial = FIRST_TRIAL;
        while (true) {
            // A path that turns by θ over the length L leaves the chord of each of n parts by θL/8n².
            double parts = Math.sqrt(turning(stage, species, energy, trial) * length / (8 * SAGITTA * clearance));
            if (parts <= 2 * trial || trial == MOST_PARTS) {
                return Math.max(convex ? 0 : AROUND_CORNERS, (int) Math.min(MOST_PARTS, Math.ceil(parts)));
            }
            trial *= 2;
        }
    }

    /** The largest sum of the angles by which a probe turns in so many parts. They start at the wall, or off in energy. */
    private double turning(Lattice.Stage stage, Species species, double energy, int parts) {
        TestParticles probes = new TestParticles(species, energy, PROBES);
        probes.get(Particles.Coordinate.X)[1] = clearance;
        probes.get(Particles.Coordinate.Y)[2] = clearance;
        probes.get(Particles.Coordinate.ENERGY)[3] = OFF_ENERGY * (energy - species.restEnergy());
        ElementMap map = probes.tuned(stage.map());
        double length = stage.element().length();
        double[] px = probes.get(Particles.Coordinate.PX);
        double[] py = probes.get(Particles.Coordinate.PY);
        double[] turned = new double[PROBES];
        for (int n = 1; n <= parts; n++) {
            double[] lastPx = Arrays.copyOf(px, PROBES);
            double[] lastPy = Arrays.copyOf(py, PROBES);
            probes.advance(map, length * (n - 1) / parts, n == parts ? length : length * n / parts);
            for (int i = 0; i < turned.length; i++) {
                double angle = Math.hypot(px[i] - lastPx[i], py[i] - lastPy[i]);
                // A probe that has turned back shows nothing more.
                turned[i] += Double.isFinite(angle) ? Math.min(1, angle) : 0;
            }
        }
        return Arrays.stream(turned).max().orElseThrow();
    }
}
