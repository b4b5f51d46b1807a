package org.bendlight.fdtd.pic.window;

import org.bendlight.api.Archive;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Resumable;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.pic.particles.Macroparticles;

/** Keeps a grid moving at c, by whole planes. */
public final class MovingWindow implements Resumable {
    /** In cells. */
    private static final int AT_THE_BACK = 2;

    /** So large a share of the particles may be left behind. */
    private static final double STRAYS = 1e-3;

    private final YeeGrid grid;
    private final OpenFront front;
    private final double step;

    public MovingWindow(YeeGrid grid, double step) {
        this.grid = grid;
        this.step = step;
        front = new OpenFront(grid);
    }

    /** For free space, once the initial field is on the grid: the front keeps that field from now on. */
    public void holdFront() {
        front.remember();
    }

    /** Moves the grid as far as light has gone in so many steps. */
    public void follow(long steps) {
        while ((double) (grid.shift() + 1) <= (double) steps * step / grid.layout.z.size() + 1e-6) {
            grid.moveOn();
            front.restore();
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
        front.transfer(archive);
    }
}
