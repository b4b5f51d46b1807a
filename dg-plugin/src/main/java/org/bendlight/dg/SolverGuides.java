package org.bendlight.dg;

import org.bendlight.api.Component;

/** What {@code describe} tells of this plugin's solvers: a paragraph and a case for each. */
final class SolverGuides {
    private SolverGuides() {}

    static Component paraxial(Component solver) {
        return solver.explained("""
Gives the impedance and wake of a rigid bunch in a pipe of one cross-section that follows the orbit, with
the echoes of all walls and their resistance. It takes seconds, also for bunches of micrometres. The
bunch is a line at the speed of light, and its waves must run at small angles to the orbit. For a pipe
whose width varies use maxwell, and for a bunch that changes use tracking with the effect chamber-wake.
""", """
solver: paraxial
beamline: [{type: bend, radius: 1 m, length: 0.2 m}, {type: drift, length: infinite}]
chamber: {type: rectangular, width: 60 mm, height: 20 mm}
source: {type: gaussian, sigma-z: 1 ps, charge: 1 nC}
diagnostics: [wake, {type: impedance, k: {from: 50 GHz, to: 400 GHz, points: 176}}]
""");
    }

    static Component maxwell(Component solver) {
        return solver.explained("""
Solves the full Maxwell equations in time for a rigid bunch between a flat floor and ceiling. The side walls
may have any shape, so it gives the wakes of tapers, collimators and the wide box of a chicane, along with
CSR. The walls conduct perfectly. Its time grows steeply as the bunch shortens, so it suits millimetres; for
a pipe of one width, paraxial is far faster.
""", """
solver: maxwell
beamline: [{type: bend, radius: 1 m, length: 0.2 m}, {type: drift, length: 0.2 m}]
chamber: {type: rectangular, width: 60 mm, height: 20 mm}
source: {type: gaussian, sigma-z: 2 mm}
diagnostics: [wake]
""");
    }
}
