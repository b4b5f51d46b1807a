package org.bendlight.harness;

/** Cases that the tests of several modules start from. */
public final class Cases {
    /** The impedance of a bend in a rectangular pipe. */
    public static final String PARAXIAL_BEND = """
            solver: paraxial
            beamline:
              - {type: bend, length: 200 mm, radius: 1 m}
              - {type: drift, length: infinite}
            chamber: {type: rectangular, width: 60 mm, height: 20 mm}
            source: {type: gaussian, sigma-z: 500 um}
            diagnostics:
              - {type: impedance, k: [0.5 /mm, 1.5 /mm, 3 /mm]}
            """;

    /** A small particle-in-cell run through a bend. */
    public static final String PARTICLE_BEND = """
            solver: fdtd
            dimensions: 2
            beamline: [{type: bend, length: 20 mm, radius: 0.3 m}]
            chamber: {type: rectangular, width: 24 mm, height: 8 mm}
            source: {type: gaussian, particles: 6000, charge: 1 nC/m, energy: 100 MeV, sigma-z: 0.7 mm, sigma-x: 0.7 mm, sigma-y: 0.6 mm}
            discretization: {cell: {z: 0.14 mm, x: 0.3 mm, y: 0.5 mm}}
            diagnostics: [{type: field-line, at: 20 mm, z: {from: -3 mm, to: 3 mm, points: 31}}]
            """;

    private Cases() {}
}
