package org.bendlight.fdtd.grid;

import java.util.List;
import org.bendlight.api.Archive;
import org.bendlight.fdtd.kernel.Rows;

/** A stage, bound to a grid. It is done a few rows of one plane at a time, unless it is {@link #isWhole}. */
interface Operation {
    /** What one thread needs for itself. */
    final class Workspace {
        final Rows.Difference first = new Rows.Difference();
        final Rows.Difference second = new Rows.Difference();

        /** Whether the second difference is in use. */
        boolean two;

        /** The values of cut cells, while a loop runs over them. */
        double[] kept = new double[0];
    }

    /** Does rows of a plane, in the step that starts at a time. */
    void apply(int plane, int fromRow, int toRow, double time, Workspace workspace);

    /** Whether it works on the whole grid at once, in {@link #finish}. */
    default boolean isWhole() {
        return false;
    }

    /** Whether it needs all rows of a plane at once. */
    default boolean needsPlanes() {
        return false;
    }

    /** What is left to do when all planes are done. */
    default void finish() {}

    /** The arrays of planes that it keeps from step to step, which a halo needs too. */
    default List<double[][]> memory() {
        return List.of();
    }

    /** Passes what it keeps from step to step through a checkpoint. */
    default void transfer(Archive archive) {}
}
