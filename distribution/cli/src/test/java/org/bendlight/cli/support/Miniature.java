package org.bendlight.cli.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.harness.Run;

/** Small cases that between them use every part that is shared among ranks or has a kernel. */
public record Miniature(String name, String yaml, List<String> settings) {
    private static final String BOX = """
            solver: fdtd
            steps: 70
            chamber: {type: box, length: 40 mm, width: 21 mm, height: 12 mm}
            discretization: {cell: {z: 1 mm, x: 1.5 mm, y: 2 mm}}
            source: {type: pulse, at: {z: -0.3 mm, x: 2 mm, y: 1 mm}, direction: {z: 1, x: 1}, frequency: 30 GHz, bandwidth: 60 GHz}
            diagnostics:
              - {type: field-energy, every: 35}
              - {type: probe, at: {z: 7.1 mm, x: 3 mm, y: 1 mm}, every: 35}
              - {type: divergence, every: 35}
            """;
    private static final String PILLBOX = "chamber={type: pillbox, radius: 20 mm, height: 12 mm}";
    private static final String BUNCH = """
            solver: fdtd
            dimensions: 2
            beamline: [{type: bend, length: 8 mm, radius: 0.1 m, e1: 5 deg}, {type: quadrupole, length: 2 mm, k1: 300 /m^2}]
            chamber: {type: rectangular, width: 12 mm, height: 8 mm}
            source: {type: gaussian, particles: 3000, charge: 100 nC/m, energy: 20 MeV, sigma-z: 0.7 mm, sigma-x: 0.7 mm, sigma-y: 0.6 mm}
            discretization: {cell: {z: 0.2 mm, x: 0.4 mm, y: 0.6 mm}}
            diagnostics:
              - {type: field-line, at: [4 mm, 10 mm], z: {from: -3 mm, to: 3 mm, points: 31}}
              - {type: statistics, every: 40}
              - {type: divergence, every: 40}
            """;
    private static final String STOPPED = """
            solver: fdtd
            dimensions: 2
            steps: 70
            chamber: {type: pillbox, radius: 8 mm, height: 8 mm}
            source: {type: gaussian, particles: 3000, charge: 100 nC/m, energy: 1 MeV, sigma-z: 1.2 mm, sigma-x: 1.2 mm}
            discretization: {cell: {z: 0.3 mm, x: 0.4 mm}}
            stepper: {type: yee, step: 0.13 mm}
            diagnostics: [{type: statistics, every: 35}, {type: field-energy, every: 35}, {type: divergence, every: 35}]
            """;
    private static final String PARAXIAL = """
            solver: paraxial
            beamline: [{type: bend, length: 40 mm, radius: 1 m}, {type: drift, length: 10 mm}, {type: bend, length: 10 mm, radius: -2 m}]
            chamber: {type: rectangular, width: 60 mm, height: 20 mm}
            discretization: {type: dg, order: 3, cells: {x: 6, y: 2}}
            stepper: rk4
            diagnostics: [{type: impedance, k: [1 /mm, 2 /mm, 3 /mm]}, {type: cross-section, k: 2 /mm}]
            """;
    private static final String PIPE = """
            solver: paraxial
            beamline: [{type: bend, length: 0.2 m, radius: 1 m}, {type: drift, length: 0.2 m}]
            chamber: {type: rectangular, width: 16 mm, height: 10 mm, material: stainless-steel, beam-offset: {x: 2 mm}}
            source: {type: gaussian, charge: 100 pC, energy: 1 GeV, sigma-z: 0.3 mm}
            diagnostics: [wake, {type: wake-rate, at: 0.15 m}]
            """;
    private static final String MAXWELL = """
            solver: {type: maxwell, modes: 2}
            discretization: {order: 3, size: 5 mm, aspect: 1}
            beamline: [{type: bend, length: 60 mm, radius: 0.3 m}, {type: drift, length: 40 mm}]
            chamber:
              type: profile
              height: 20 mm
              lower: [{s: 0 mm, x: -10 mm}]
              upper: [{s: 10 mm, x: 8 mm}, {s: 40 mm, x: 14 mm}, {s: 50 mm, x: 8 mm}]
            source: {type: gaussian, charge: 1 nC, sigma-z: 4 mm}
            diagnostics: [wake, field-energy]
            """;
    private static final String RETARDED = """
            solver: lienard-wiechert
            dimensions: 2
            beamline: [{type: bend, length: 50 mm, radius: 1 m}]
            chamber: free-space
            source: {type: gaussian, charge: 50 pC/m, energy: 150 MeV, sigma-z: 0.7 mm, sigma-x: 0.7 mm}
            diagnostics: [{type: field-line, at: 50 mm, z: {from: -2 mm, to: 2 mm, points: 7}}]
            """;

    public static final Miniature LAYERS = of("absorbing layers", BOX, "boundaries={sides: {type: pml, cells: 4}}");
    public static final Miniature PARTICLES =
            of("particles in a window", BUNCH, "source.particles=20000", "deposition={type: esirkepov, filter: 2}");
    public static final Miniature LOSSES =
            of("particles that hit a wall", STOPPED, "deposition={order: 3}", "particle-layout=auxiliary-mesh");
    public static final Miniature IMPLICIT = of("ADI in layers", BOX, "stepper=adi", "boundaries={z: pml, x: pml}");
    public static final Miniature RIGID = of(
            "rigid bunch in free space",
            BUNCH,
            "chamber=free-space",
            "source.particles=",
            "deposition={order: 1}",
            "diagnostics=[wake, {type: field-line, at: 8 mm}]");
    /** The processor holds only the band that the pipe takes, and a device the whole grid. */
    public static final Miniature BAND = of(
            "a narrow pipe across a wide grid",
            BUNCH,
            "dimensions=3",
            "beamline=[{type: bend, length: 20 mm, radius: -40 mm}, {type: drift, length: 6 mm}]",
            "chamber={type: profile, height: 4 mm, lower: [{s: 0 mm, x: -2.5 mm}], upper: [{s: 12 mm, x: 2.5 mm}, {s: 12 mm, x: 1 mm}]}",
            "source={type: gaussian, particles: 3000, charge: 1 nC, energy: 20 MeV, sigma-z: 0.7 mm, sigma-x: 0.4 mm, sigma-y: 0.4 mm}",
            "discretization.cell={z: 0.2 mm, x: 0.3 mm, y: 0.4 mm}",
            "diagnostics.0={type: field-line, at: [10 mm, 25 mm]}");

    public static final Miniature MODES = of("maxwell", MAXWELL);
    public static final Miniature ROUNDS = of(
            "maxwell in several rounds",
            MAXWELL,
            "solver=maxwell",
            "discretization={order: 3}",
            "chamber.height=60 mm",
            "tolerance=0.03",
            "diagnostics=[wake]");
    public static final Miniature WAVENUMBERS = of("paraxial", PARAXIAL);

    public static final Miniature CONTOUR = of("complex wavenumbers in a resistive pipe", PIPE);
    public static final Miniature ECHOES = of(
            "tracking under the chamber's wake",
            PIPE,
            "solver=tracking",
            "effects=[{type: chamber-wake, step: 5 mm}]",
            "source.particles=3000",
            "source.chirp=-300 /m",
            "diagnostics=[statistics, wake]");

    public static final Miniature POTENTIALS = of(
            "tracking under retarded potentials",
            PIPE,
            "solver=tracking",
            "effects=[{type: csr-3d, refinement: 0.5}]",
            "chamber={type: plates, gap: 10 mm}",
            "beamline=[{type: bend, length: 0.3 m, radius: 1 m}, {type: drift, length: 0.3 m}, {type: bend, length: 0.5 m, radius: -1 m}]",
            "source={type: gaussian, particles: 3000, charge: 1 nC, energy: 1 GeV, sigma-z: 0.3 mm, sigma-x: 0.2 mm, sigma-y: 0.1 mm}",
            "diagnostics=[{type: statistics, at: {from: 0 m, to: 1.1 m, points: 23}}, {type: field-line, at: 0.2 m}, {type: wake-rate, at: 0.9 m}]");

    public static final Miniature MACHINE = of(
            "tracking with losses and random numbers",
            PIPE,
            "solver=tracking",
            "effects=[{type: csr-1d, step: 10 mm}, space-charge, incoherent-radiation]",
            "chamber={type: plates, gap: 10 mm}",
            """
beamline=[{type: aperture, half-width: 0.1 mm, dx: 0.02 mm}, {type: scatter, dp: 1e-4, xp: 1e-6 rad}, {type: centre},
  {type: cavity, length: 0.5 m, voltage: 10 MV, frequency: 3 GHz, phase: -20 deg}, {type: bend, length: 0.3 m, radius: 2 m},
  {type: momentum-filter, lowest: 0.3, highest: 0.05}, {type: reference-energy}, {type: rematch, to: {x: {beta: 3 m}, y: {beta: 4 m}}},
  {type: bend, length: 0.3 m, radius: -2 m}]""",
            "source={type: flat-top, particles: 9000, start: random, charge: 0.1 nC, energy: 0.5 GeV, length: 1 mm, edge: 0.1 mm, energy-spread: 9 keV,"
                    + " twiss-x: {emittance: 1 um, beta: 5 m}, twiss-y: {emittance: 1 um, beta: 5 m}}",
            "diagnostics=[{type: statistics, at: {from: 0 m, to: 1.1 m, points: 23}}, slices, wake, optics]");

    private static Miniature of(String name, String yaml, String... settings) {
        return new Miniature(name, yaml, List.of(settings));
    }

    /** Those with kernels. */
    public static Stream<Miniature> explicit() {
        return Stream.of(
                LAYERS,
                of("TE/TM in layers, 2D", BOX, "dimensions=2", "stepper=te-tm-explicit", "boundaries={sides: pml}"),
                of("periodic", BOX, "stepper=te-tm-explicit", "boundaries={sides: periodic}", "source=random-field"),
                of("(2,4) in layers", BOX, "stepper=fang", "boundaries={z: pml, x: periodic}"),
                of("(2,4), periodic along z", BOX, "stepper=fang", "boundaries={z: periodic}", "source=random-field"),
                of("cut cells", BOX, PILLBOX, "stepper=te-tm-explicit"),
                of("joined faces", BOX, PILLBOX, "boundaries={wall: uniformly-stable-conformal}"),
                PARTICLES,
                of("particles in 3D", BUNCH, "dimensions=3", "source.charge=1 nC", "particle-layout=auxiliary-mesh"),
                BAND,
                RIGID,
                LOSSES,
                WAVENUMBERS,
                of("paraxial in an ellipse", PARAXIAL, "chamber.type=elliptical", "stepper=leapfrog"),
                MODES,
                of(
                        "maxwell with the step in Hy",
                        MAXWELL,
                        "discretization.shift=step",
                        "discretization.flux=central",
                        "stepper=rk4"));
    }

    public static Stream<Miniature> all() {
        return Stream.concat(
                explicit(),
                Stream.of(
                        of("ADI between walls", BOX, PILLBOX, "stepper=adi-divergence-preserving"),
                        IMPLICIT,
                        of("periodic ADI", BOX, "stepper=adi", "boundaries={z: periodic}", "dimensions=2"),
                        of(
                                "corrected current, implicit steps",
                                BUNCH,
                                "stepper=te-tm-implicit",
                                "deposition={type: direct, correction: langdon-marder}"),
                        of(
                                "particles with ADI",
                                BUNCH,
                                "stepper=adi-divergence-preserving",
                                "deposition=zigzag",
                                "initial-field={type: multigrid, extrapolation: quadratic}"),
                        CONTOUR,
                        ECHOES,
                        POTENTIALS,
                        MACHINE,
                        of("retarded fields", RETARDED)));
    }

    public static Stream<Miniature> resumable() {
        return Stream.of(LAYERS, PARTICLES, LOSSES, RIGID, BAND);
    }

    public Path write(Path scratch) throws IOException {
        return Files.writeString(Files.createTempDirectory(scratch, "case").resolve("case.yaml"), yaml);
    }

    public String[] options(String... more) {
        return Stream.concat(settings.stream(), Stream.of(more)).toArray(String[]::new);
    }

    public Run run(Path scratch, String... more) {
        return Run.of(scratch, yaml, options(more));
    }

    /** Every column of every table agrees to a share of the largest value that has its unit. */
    public static void assertSameTables(Run expected, Run found, double share) {
        String[] files = expected.folder().toFile().list((folder, name) -> name.endsWith(".csv"));
        assertTrue(files.length > 0);
        for (String file : files) {
            String table = file.replace(".csv", "");
            List<String> names = List.of(
                    expected.text(file).lines().findFirst().orElseThrow().split(","));
            // The residual of Gauss's law is itself round-off, so only its share of the field's divergence can be
            // compared.
            for (String name : table.equals("divergence") ? List.of("relative") : names) {
                double scale = name.equals("relative")
                        ? 1
                        : names.stream()
                                .filter(other ->
                                        name.endsWith("_error") || unit(other).equals(unit(name)))
                                .flatMapToDouble(other -> Arrays.stream(expected.column(table, other)))
                                .filter(Double::isFinite)
                                .map(Math::abs)
                                .max()
                                .orElse(0);
                assertArrayEquals(
                        expected.column(table, name), found.column(table, name), share * scale, table + ", " + name);
            }
        }
    }

    private static String unit(String column) {
        return column.substring(column.contains("_per_") ? column.indexOf("_per_") : column.lastIndexOf('_') + 1);
    }

    @Override
    public String toString() {
        return name;
    }
}
