package org.bendlight.fdtd.pic.window;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.Archive;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Resumable;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.pic.particles.Macroparticles;

/** Keeps a grid moving at c, by whole planes. */
public final class MovingWindow implements Resumable {
    /** In cells. */
    private static final int AT_THE_BACK = 2;

    /** So large a share of the particles may be left behind. */
    private static final double STRAYS = 1e-3;

    private static final int FRONT_PLANES = 4;

    private final YeeGrid grid;
    private final double step;

    /** For each field, the planes that {@link #holdFront} has kept. */
    private final List<double[]> front = new ArrayList<>();

    public MovingWindow(YeeGrid grid, double step) {
        this.grid = grid;
        this.step = step;
    }

    /**
     * For free space, once the initial field is on the grid. There the bunch's field does not die out, and nothing from a bend can get as
     * far as the front, so that keeps the field that it has now. Zeros would send a wave back through the bunch.
     */
    public void holdFront() {
        Ranks ranks = grid.split.ranks;
        for (FieldComponent field : grid.layout.fields()) {
            double[][] planes = grid.planes(Register.of(field));
            // The last plane lacks the differences that reach beyond it, and is passed over.
            for (int n = 0; n < FRONT_PLANES; n++) {
                front.add(ranks.broadcast(ranks.count() - 1, planes[grid.layout.z.cells() - 1 - n].clone()));
            }
        }
    }

    /** Moves the grid as far as light has gone in so many steps. */
    public void follow(long steps) {
        while ((double) (grid.shift() + 1) <= (double) steps * step / grid.layout.z.size() + 1e-6) {
            grid.moveOn();
            for (int n = 0; n < front.size(); n++) {
                FieldComponent field = grid.layout.fields().get(n / FRONT_PLANES);
                grid.set(field, grid.layout.z.cells() - 1 - n % FRONT_PLANES, front.get(n));
            }
        }
    }

    /** Refuses to go on if the bunch has begun to fall out at the back. {@code lost} counts all particles that are gone. */
    public void requireHeld(Macroparticles macroparticles, int lost) {
        if (macroparticles.range[0] - (double) grid.shift() < AT_THE_BACK
                && lost > STRAYS * (lost + macroparticles.total())) {
            throw BadInputException.inCase(
                    "solver",
                    "Particles fall out at the back of the window, which is "
                            + Dimension.LENGTH.format(grid.layout.z.cells() * grid.layout.z.size()) + " long.",
                    "Lengthen it with solver.tail, or keep the whole beamline with solver.window: false.");
        }
    }

    @Override
    public void transfer(Archive archive) {
        archive.rows(front);
    }
}
