package org.bendlight.cli.compiler;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.Cost;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.simulation.Simulation;

/** Cases that spend their time in the tuned loops. As a program, it prints the bytes that one of them allocates for an unknown and a step. */
enum HotLoop {
    YEE_2D(size -> box(size) + "dimensions: 2\ndiscretization: {cell: {z: 0.1 mm, x: 0.1 mm}}"),
    YEE_3D_IN_LAYERS(size -> box(size)
            + "discretization: {cell: {z: 0.5 mm, x: 0.5 mm, y: 0.5 mm}}\nboundaries: {sides: {type: pml, cells: 4}}"),
    ADI(size -> box(size) + "stepper: adi\ndiscretization: {cell: {z: 0.5 mm, x: 0.5 mm, y: 0.5 mm}}"),
    PARTICLE_IN_CELL(size -> """
            solver: fdtd
            dimensions: 2
            steps: %d
            chamber: {type: box, length: 256 mm, width: 64 mm}
            discretization: {cell: {z: 1 mm, x: 1 mm}}
            source: {type: gaussian, particles: 50000, charge: 1 pC/m, energy: 50 MeV, sigma-z: 5 mm, sigma-x: 5 mm}
            diagnostics: [{type: statistics, every: 1000}]
            """.formatted(40 * size)),
    MAXWELL_DOUBLE(size -> maxwell(size, "double")),
    MAXWELL_SINGLE(size -> maxwell(size, "single")),
    PARAXIAL_RK4(size -> """
            solver: paraxial
            beamline: [{type: bend, length: %d mm, radius: 1 m}]
            chamber: {type: rectangular, width: 60 mm, height: 20 mm}
            discretization: {type: dg, order: 4, cells: {x: 18, y: 6}}
            stepper: rk4
            diagnostics: [{type: impedance, k: 4 /mm}]
            """.formatted(50 * size)),
    ELEMENT_MAPS(size -> tracking(40, size, "[]")),
    CSR_1D(size -> tracking(3, size, "[csr-1d]"));

    /** The case for a size in arbitrary units. That sets its steps, or in tracking, whose steps each need a few grids, its particles. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final IntFunction<String> yaml;

    HotLoop(IntFunction<String> yaml) {
        this.yaml = yaml;
    }

    private static String box(int size) {
        return """
                solver: fdtd
                steps: %d
                chamber: {type: box, length: 20 mm, width: 20 mm, height: 20 mm}
                source: random-field
                diagnostics: [{type: probe, at: {z: 0 m}, every: 1000}]
                """.formatted(48 * size);
    }

    private static String maxwell(int size, String precision) {
        return """
                solver: {type: maxwell, modes: 1}
                beamline: [{type: bend, length: %d mm, radius: 1 m}]
                chamber: {type: rectangular, width: 40 mm, height: 20 mm}
                discretization: {order: 4, size: 2 mm, aspect: 1, precision: %s}
                source: {type: gaussian, charge: 1 nC, sigma-z: 4 mm}
                diagnostics: [wake]
                """.formatted(60 * size, precision);
    }

    private static String tracking(int cells, int size, String effects) {
        String cell = """
                {type: cavity, length: 1 m, voltage: 1 MV, frequency: 2856 MHz}, {type: quadrupole, length: 0.2 m, k1: 1 /m^2},
                {type: bend, length: 0.3 m, angle: 0.01 rad, e1: 0.01 rad}, {type: sextupole, length: 0.1 m, k2: 1 /m^3},
                {type: drift, length: 1 m}, {type: quadrupole, length: 0.2 m, k1: -1 /m^2}""".replace('\n', ' ');
        return """
                solver: tracking
                effects: %s
                beamline: [%s]
                chamber: free-space
                source: {type: gaussian, particles: %d, charge: 1 pC, energy: 1 GeV, sigma-z: 0.1 mm, sigma-x: 50 um, sigma-y: 50 um}
                diagnostics: [{type: statistics, at: 0 m, at-bends: false}]
                """.formatted(effects, String.join(", ", Collections.nCopies(cells, cell)), 40_000 * size);
    }

    private record Usage(long bytes, double updates) {}

    private Usage run(Catalog catalog, Path file, int size) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        CaseFile caseFile = CaseFile.read(Files.writeString(file, yaml.apply(size)));
        try (Simulation simulation = new Simulation(catalog, caseFile, Resources.of(1, Ranks.ALONE), Console.SILENT)) {
            long before = threads.getCurrentThreadAllocatedBytes();
            Cost cost = simulation.run().cost();
            return new Usage(threads.getCurrentThreadAllocatedBytes() - before, cost.unknowns() * cost.steps());
        }
    }

    /** Takes the name of a constant and a scratch file. The difference of two sizes leaves out what a run sets up. */
    public static void main(String[] arguments) throws IOException {
        HotLoop loop = valueOf(arguments[0]);
        Catalog catalog = Catalog.discover(List.of());
        Path file = Path.of(arguments[1]);
        loop.run(catalog, file, 4);
        Usage smaller = loop.run(catalog, file, 1);
        Usage larger = loop.run(catalog, file, 3);
        System.out.println((larger.bytes() - smaller.bytes()) / (larger.updates() - smaller.updates()));
    }
}
