package org.bendlight.fdtd.setup;

import java.util.function.Function;
import org.bendlight.api.grid.Triple;

/** What is in the chamber, and how a grid is laid out for it. */
public interface Scenario {
    /** The cell to start from, if the case gives none. */
    Triple firstCell();

    /** The cell for a run that is not refined: the first one, or a smaller one where that would err too much. It may refuse. */
    default Triple fittedCell(Function<Triple, GridRun> plan) {
        return firstCell();
    }

    /** Whether something besides the cell fixes the resolution. */
    default boolean isFixed() {
        return false;
    }

    /** Whether a finer grid solves the same problem. */
    boolean converges();

    /** Whether a wall may join faces. */
    default boolean allowsJoinedFaces() {
        return false;
    }

    /** Plans a run on cells of at most a size, without heavy work. */
    GridRun prepare(Triple cell, Function<Domain, GridMethod> method);

    /** Warns or refuses where a run's grid does not suit the source. {@code fitted} says that its cell is the {@link #fittedCell}. */
    void advise(GridRun run, boolean fitted);
}
