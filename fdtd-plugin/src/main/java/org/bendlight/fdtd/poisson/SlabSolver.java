package org.bendlight.fdtd.poisson;

import org.bendlight.api.grid.PoissonSolver;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;

/** A solver that shares its planes among ranks. A whole problem is then that of one rank alone. */
interface SlabSolver extends PoissonSolver {
    @Override
    default int solve(Problem problem, double[] values) {
        return solve(problem, Slabs.even(Ranks.ALONE, problem.nodes().planes()), values);
    }

    @Override
    int solve(Problem problem, Slabs planes, double[] values);
}
