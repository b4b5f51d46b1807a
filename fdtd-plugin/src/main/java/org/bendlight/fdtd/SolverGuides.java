package org.bendlight.fdtd;

import org.bendlight.api.Component;

/** What {@code describe} tells of this plugin's solvers: a paragraph and a case for each. */
final class SolverGuides {
    private SolverGuides() {}

    static Component fdtd(Component solver) {
        return solver.explained("""
Solves Maxwell's equations on a Cartesian grid. With particles it is a particle-in-cell code, in which the bunch
and its field move each other with no further model, inside perfectly conducting walls. With a test source it finds
the resonances of a cavity, or compares field schemes. It is the slowest solver, and in three dimensions suits
bunches of a millimetre or so over a few metres.
""", """
solver: fdtd
dimensions: 2
beamline: [{type: bend, radius: 1 m, length: 0.1 m}]
chamber: {type: rectangular, width: 20 mm}
source: {type: gaussian, particles: 20000, sigma-z: 1 mm, sigma-x: 0.5 mm, charge: 50 pC/m, energy: 20 MeV}
discretization: {type: grid, cell: {z: 0.1 mm, x: 0.2 mm}}
diagnostics: [statistics]
""");
    }
}
