package org.bendlight.fdtd.pic.window;

import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.fdtd.grid.YeeGrid;

/** Keeps a grid moving at c, by whole planes. */
public final class MovingWindow implements Resumable {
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

    @Override
    public void transfer(Archive archive) {
        front.transfer(archive);
    }
}
