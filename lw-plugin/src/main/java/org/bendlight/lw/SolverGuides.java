package org.bendlight.lw;

import org.bendlight.api.Component;

/** What {@code describe} tells of this plugin's solvers: a paragraph and a case for each. */
final class SolverGuides {
    private SolverGuides() {}

    static Component tracking(Component solver) {
        return solver.explained("""
Takes a bunch of particles through a whole machine: magnets, cavities and wake tables, from a list or from a
lattice of elegant or MAD-X. Effects kick it on the way, by default every force that matters there. Use
it for emittance growth, compression and energy spread. The effect csr-3d adds the transverse forces, and
chamber-wake the side walls and their resistance.
""", """
solver: tracking
beamline: [{type: bend, radius: 10 m, length: 0.5 m}, {type: drift, length: 2 m}]
chamber: free-space
source: {type: gaussian, particles: 100000, sigma-z: 50 um, charge: 1 nC, energy: 1 GeV,
  twiss-x: {emittance: 1 um, beta: 5 m}, twiss-y: {emittance: 1 um, beta: 5 m}}
diagnostics: [statistics, slices]
""");
    }

    static Component microbunching(Component solver) {
        return solver.explained("""
                Gives the factor by which a machine amplifies a faint ripple in the current, for all wavelengths at once, \
                and the slice energy spread that grows from shot noise. It takes the beamline, bunch and effects of \
                tracking, with laser heaters and intrabeam scattering, and needs no particles. It follows the central \
                slice in linear theory, and warns where that ends.
                """, """
                solver: microbunching
                beamline: [{type: drift, length: 10 m}, {type: bend, radius: 5 m, length: 0.5 m}, {type: drift, length: 1 m}]
                chamber: free-space
                source: {type: gaussian, sigma-z: 0.5 mm, charge: 250 pC, energy: 150 MeV, energy-spread: 3 keV,
                  twiss-x: {emittance: 0.5 um, beta: 10 m}, twiss-y: {emittance: 0.5 um, beta: 10 m}}
                diagnostics: [gain]
                """);
    }

    static Component csr1d(Component solver) {
        return solver.explained("""
Gives the longitudinal CSR of a line charge on any orbit, in free space or between two plates, at any energy.
A rigid bunch gets its wake and its energy change per length. A bunch of particles is tracked, as by the solver
tracking under the effect csr-1d. It leaves out the bunch's width and the side walls, and warns where they matter.
""", """
solver: csr-1d
beamline: [{type: bend, radius: 10 m, length: 0.5 m}, {type: drift, length: 1 m}]
chamber: {type: plates, gap: 20 mm}
source: {type: gaussian, sigma-z: 50 um, charge: 1 nC, energy: 1 GeV}
diagnostics: [wake, {type: wake-rate, at: [0.1 m, 0.5 m, 1 m]}]
""");
    }

    static Component lienardWiechert(Component solver) {
        return solver.explained("""
Sums the retarded fields of a rigid bunch that has a width and a height, in free space or between two walls.
It gives the electric field along and across the bunch without a grid, and so serves as a reference for the other
solvers. The bunch does not respond to its field.
""", """
solver: {type: lienard-wiechert, orientation: local}
beamline: [{type: bend, radius: 1 m, length: 0.3 m}]
chamber: free-space
source: {type: gaussian, sigma-z: 0.3 mm, sigma-x: 0.1 mm, sigma-y: 0.1 mm, charge: 1 nC, energy: 100 MeV}
diagnostics: [{type: field-line, at: 0.25 m}]
""");
    }
}
