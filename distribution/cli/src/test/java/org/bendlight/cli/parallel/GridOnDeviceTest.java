package org.bendlight.cli.parallel;

import static org.bendlight.cli.parallel.CountedDevice.ALLOCATIONS;
import static org.bendlight.cli.parallel.CountedDevice.BYTES_READ;
import static org.bendlight.cli.parallel.CountedDevice.LAUNCHES;
import static org.bendlight.cli.parallel.CountedDevice.READS;
import static org.bendlight.cli.parallel.CountedDevice.WRITES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.StaggeredCurls;
import org.bendlight.api.grid.Term;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Table;
import org.bendlight.cli.parallel.CountedDevice.Counted;
import org.bendlight.cli.support.Miniature;
import org.bendlight.embed.Case;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code fdtd} asks of a device in a step, and the cases in which fusing stages or summing in fixed point could go wrong. */
@Tag("slow")
class GridOnDeviceTest {
    private static final String PILLBOX = "{type: pillbox, radius: 20 mm, height: 12 mm}";
    private static final Case BOX = Case.parse(Miniature.LAYERS.yaml());
    private static final Case BUNCH = Case.parse(Miniature.PARTICLES.yaml());

    @BeforeEach
    void requireDevice() {
        Tool.require(Run.command("devices").done().out().contains("MiB, fp64"), "An OpenCL device with fp64");
    }

    private static void assertAgree(RunRecord expected, RunRecord found, String table, String column) {
        double[] values = expected.table(table).column(column).values();
        assertTrue(Convergence.peak(values) > 0);
        assertArrayEquals(values, found.table(table).column(column).values(), 1e-11 * Convergence.peak(values));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "source     | random-field                       | 2",
                "boundaries | {sides: periodic}                  | 3",
                "boundaries | {sides: {type: pml, cells: 4}}     | 3",
                "boundaries | {wall: uniformly-stable-conformal} | 4"
            })
    void yeeStepTakesFewLaunchesAndNeitherAllocatesNorTransfers(String key, String value, int launches) {
        Case plain = BOX.with(key, value).with("diagnostics", "[{type: field-energy, every: 1000}]");
        Case tried = value.contains("wall") ? plain.with("chamber", PILLBOX) : plain;
        Counted shorter = CountedDevice.run(tried.with("steps", 5));
        Counted longer = CountedDevice.run(tried.with("steps", 15));
        assertEquals(10L * launches, longer.of(LAUNCHES) - shorter.of(LAUNCHES));
        List.of(ALLOCATIONS, READS, WRITES).forEach(count -> assertEquals(shorter.of(count), longer.of(count), count));
        assertEquals(Double.BYTES * longer.of("energy"), longer.of(BYTES_READ));
    }

    @Test
    void probeReadsAFewCellsAtOnce() {
        Counted run = CountedDevice.run(
                BOX.with("diagnostics", "[{type: probe, at: {z: 7.1 mm, x: 3 mm, y: 1 mm}, every: 1}]"));
        assertEquals(70, run.of(READS) - run.of("energy"));
        assertTrue(
                run.of(BYTES_READ) <= Double.BYTES * (70 * 6 * 64 + run.of("energy")),
                run.counts().toString());
    }

    /** Fang's scheme has a wide stencil, so its divergence takes a filter. */
    @ParameterizedTest
    @CsvSource({"te-tm-explicit", "fang"})
    void divergenceAndDispersionReadOnlyTheirResults(String stepper) {
        Case tried = BOX.with("boundaries", "{sides: periodic}")
                .with("source", "random-field")
                .with("stepper", stepper)
                .with(
                        "diagnostics",
                        "[{type: divergence, every: 35}, {type: dispersion, azimuth: 30 deg, cells-per-wavelength: 8}]");
        Counted run = CountedDevice.run(tried);
        assertEquals(Double.BYTES * (2 * 3 + 2 * run.of("amplitude") + run.of("energy")), run.of(BYTES_READ));
        Table waves = run.results().table("dispersion");
        assertArrayEquals(
                waves.column("formula").values(), waves.column("measured").values(), 1e-10);
        assertEquals(
                0,
                Convergence.peak(
                        run.results().table("divergence").column("relative").values()),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource({"{sides: periodic}", "{wall: simplified-conformal}"})
    void breachOfGaussLawIsThatOfTheProcessor(String boundaries) {
        Case plain = BOX.withPlugin(() -> List.of(Component.of("leaky", "A scheme that loses charge", Leaky.class)))
                .with("stepper", "leaky")
                .with("boundaries", boundaries);
        Case tried = boundaries.contains("wall") ? plain.with("chamber", PILLBOX) : plain;
        RunRecord expected = tried.run();
        assertTrue(
                Convergence.peak(expected.table("divergence").column("relative").values()) > 1e-3);
        assertAgree(expected, CountedDevice.run(tried).results(), "divergence", "relative");
    }

    /** The window passes several batches of the wall's planes, and the particles are sorted several times. */
    @Test
    void bunchInAWindowReadsOnlyItsRangeAndItsFieldLine() {
        Case tried = BUNCH.with("chamber.width", "24 mm")
                .with("diagnostics", "[{type: field-line, at: 8 mm, z: {from: -3 mm, to: 3 mm, points: 31}}]");
        Counted shorter = CountedDevice.run(tried);
        Case extended = tried.with("beamline.0.length", "60 mm")
                .with("beamline.0.radius", "0.5 m")
                .with("diagnostics.0.at", "60 mm");
        Counted run = CountedDevice.run(extended);
        long steps = run.of("push");
        assertTrue(steps > shorter.of("push") + 200, run.counts().toString());
        assertEquals(32 * steps + Double.BYTES * (2 * 31 + run.of("energy")), run.of(BYTES_READ));
        assertEquals(shorter.of(ALLOCATIONS), run.of(ALLOCATIONS));
        assertTrue(run.of(WRITES) - shorter.of(WRITES) < 10, shorter.counts() + " " + run.counts());
        assertAgree(extended.run(), run.results(), "field-line", "es_v_per_m");
    }

    /** The bunch is about one cell long and has no width, so its sums are as large as they get. Its count is just below a power of two. */
    @Test
    void bunchOnFewEdgesKeepsGaussLaw() {
        Case tried = Case.parse(Miniature.LOSSES.yaml())
                .with("source.particles", 4095)
                .with("source.sigma-z", "0.4 mm")
                .with("source.sigma-x", "1 um")
                .with("source.charge", "1 pC/m")
                .with("source.energy", "50 MeV")
                .with("stepper", "te-tm-explicit")
                .with("deposition", "{order: 1}")
                .with("steps", 10)
                .with("diagnostics", "[{type: field-energy, every: 5}, {type: divergence, every: 5}]");
        RunRecord found = CountedDevice.run(tried).results();
        assertEquals(
                0, Convergence.peak(found.table("divergence").column("relative").values()), 1e-12);
        assertAgree(tried.run(), found, "field-energy", "energy_j");
    }

    @Test
    void particlesOfUnequalChargeAreSortedAndLostWithTheirWeights(@TempDir Path scratch) throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        String rows = Stream.generate(() -> random.nextDouble(-7e-4, 7e-4) + " " + random.nextDouble(-1e-3, 1e-3) + " "
                        + random.nextGaussian(0, 7e-4) + " " + random.nextDouble(-6e6, 6e6) + " 0 0 0 "
                        + -random.nextDouble(1e-4) + " 1 5\n")
                .limit(1000)
                .collect(Collectors.joining("", "0 0 0 0 0 2e7 0 0 1 5\n", ""));
        Case tried = BUNCH.with("dimensions", 3)
                .with("chamber.width", "6 mm")
                .with(
                        "source",
                        "{type: astra, file: '" + Files.writeString(scratch.resolve("bunch.astra"), rows) + "'}")
                .with("diagnostics", "[{type: statistics, every: 40}, {type: divergence, every: 40}]");
        RunRecord expected = tried.run();
        Counted found = CountedDevice.run(tried);
        assertTrue(found.of("lose") > 5, found.counts().toString());
        List.of("rms_x_m", "field_energy_j")
                .forEach(column -> assertAgree(expected, found.results(), "statistics", column));
    }

    /** The planes lie at a tilted face, within a bend and a quadrupole, and where the two meet. */
    @Test
    void statisticsReadsOnlySumsAndTheBunchAtBothEnds() {
        int particles = 3000;
        Case tried = BUNCH.with("dimensions", 3)
                .with(
                        "source",
                        "{type: gaussian, charge: 1 nC, energy: 20 MeV, sigma-z: 0.7 mm, twiss-x: {emittance: 100 um, beta: 0.1 m}, twiss-y: {emittance: 100 um, beta: 0.1 m}}")
                .with("source.particles", particles)
                .with("chamber", "{type: rectangular, width: 12 mm, height: 12 mm}")
                .with("discretization.cell", "{z: 0.4 mm, x: 0.8 mm, y: 0.8 mm}")
                .with("diagnostics", "[{type: statistics, at: {from: 0 mm, to: 10 mm, points: 11}}]");
        RunRecord expected = tried.run();
        Counted found = CountedDevice.run(tried);
        assertEquals(11, found.of("moments"));
        assertEquals(
                32 * found.of("push") + Double.BYTES * (27 * 11 + 2 * 6 * particles + found.of("energy")),
                found.of(BYTES_READ));
        Stream.of(
                        "mean_energy_change_ev",
                        "rms_z_m",
                        "rms_x_m",
                        "rms_y_m",
                        "rms_px",
                        "rms_py",
                        "emittance_x_m",
                        "emittance_y_m")
                .forEach(column -> assertAgree(expected, found.results(), "statistics", column));
    }

    /** The particles are sorted several times, in more than one work group, and some are lost. */
    @Test
    void particlesRepeatToTheBit() {
        Case tried = Case.parse(Miniature.LOSSES.yaml())
                .with("source.particles", 20_000)
                .with("steps", 120);
        Counted first = CountedDevice.run(tried);
        assertTrue(
                first.of("lose") > 0 && first.of("label") > first.of("lose"),
                first.counts().toString());
        Table again = CountedDevice.run(tried).results().table("statistics");
        for (Column column : first.results().table("statistics").columns()) {
            assertArrayEquals(column.values(), again.column(column.name()).values(), column.name());
        }
    }

    /** The fields overflow within a few steps, long before their energy is checked. */
    @Test
    void particlesThatAreNowhereEndTheRun() {
        Case tried = Case.parse(Miniature.LOSSES.yaml())
                .withPlugin(() -> List.of(Component.of("explosive", "A scheme that overflows", Explosive.class)))
                .with("stepper", "explosive")
                .with("diagnostics", "[{type: field-energy, every: 70}]");
        String message = assertThrows(RunFailedException.class, () -> CountedDevice.run(tried))
                .getMessage();
        assertTrue(message.startsWith("The fields at the particles have blown up"), message);
    }

    @ParameterizedTest
    @CsvSource({"{sides: pml}", "{sides: periodic}", "{wall: uniformly-stable-conformal}"})
    void pluginSchemeWhoseStagesDependOnEachOtherAgrees(String boundaries) {
        Case plain = BOX.withPlugin(
                        () -> List.of(Component.of("roundabout", "Yee's scheme in many stages", Roundabout.class)))
                .with("stepper", "roundabout")
                .with("boundaries", boundaries);
        Case tried = boundaries.contains("wall") ? plain.with("chamber", PILLBOX) : plain;
        RunRecord expected = tried.run();
        RunRecord found = CountedDevice.run(tried).results();
        assertAgree(expected, found, "field-energy", "energy_j");
        assertAgree(expected, found, "probe", "ez_v_per_m");
    }

    /** Yee's scheme, after which Ez gains a multiple of itself. That breaks Gauss's law. */
    private static List<Stage> withGrowth(Triple cell, double step, double... gains) {
        Register field = Register.of(FieldComponent.EZ);
        return Stream.concat(
                        new Roundabout().stages(cell, step).stream(),
                        DoubleStream.of(gains).mapToObj(gain -> new Stage.Add(field, List.of(Term.value(gain, field)))))
                .toList();
    }

    static final class Leaky extends Roundabout {
        @Override
        public List<Stage> stages(Triple cell, double step) {
            return withGrowth(cell, step, -0.01);
        }
    }

    static final class Explosive extends Roundabout {
        @Override
        public List<Stage> stages(Triple cell, double step) {
            return withGrowth(cell, step, 1e300, 1e300);
        }
    }

    /** Yee's scheme, with every change passed through one scratch array, added in two halves, and driven twice. */
    static class Roundabout implements FieldScheme {
        @Override
        public List<Stage> stages(Triple cell, double step) {
            List<Stage> stages = new ArrayList<>();
            for (Axis axis : Axis.values()) {
                advance(FieldComponent.magnetic(axis), step, stages);
            }
            for (Axis axis : Axis.values()) {
                advance(FieldComponent.electric(axis), step, stages);
            }
            return stages;
        }

        private static void advance(FieldComponent field, double step, List<Stage> stages) {
            Register change = new Register(field, 1);
            stages.add(new Stage.Assign(change, Term.curl(field, step)));
            if (field.isElectric()) {
                stages.add(new Stage.Drive(change, step / 2, 0.25));
                stages.add(new Stage.Drive(change, step / 2, 0.75));
            }
            for (int part = 0; part < 2; part++) {
                stages.add(new Stage.Add(Register.of(field), List.of(Term.value(0.5, change))));
            }
        }

        @Override
        public double phasePerStep(Triple k, Triple cell, double step) {
            Triple sines = Triple.of(axis -> step / cell.get(axis) * Math.sin(k.get(axis) * cell.get(axis) / 2));
            return 2 * Math.asin(Math.hypot(sines.x(), Math.hypot(sines.y(), sines.z())));
        }

        @Override
        public int order() {
            return 2;
        }

        @Override
        public double stableStep(StaggeredCurls grid) {
            Triple cell = grid.stableCell();
            return 1 / Math.hypot(1 / cell.x(), Math.hypot(1 / cell.y(), 1 / cell.z()));
        }
    }
}
