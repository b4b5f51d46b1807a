package org.bendlight.cli.parallel;

import static org.bendlight.cli.parallel.CountedDevice.ALLOCATIONS;
import static org.bendlight.cli.parallel.CountedDevice.BYTES_READ;
import static org.bendlight.cli.parallel.CountedDevice.LAUNCHES;
import static org.bendlight.cli.parallel.CountedDevice.count;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Registers;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.RunRecord;
import org.bendlight.cli.parallel.CountedDevice.Counted;
import org.bendlight.cli.support.Miniature;
import org.bendlight.embed.Case;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the DG solvers ask of a device, which is the same on any, and that sharing launches changes no result. */
@Tag("slow")
class DgOnDeviceTest {
    private static final Case MAXWELL = Case.parse(Miniature.MODES.yaml());
    private static final Case ROUNDS = MAXWELL.with("solver", "maxwell")
            .with("discretization", "{order: 3, precision: double}")
            .with("chamber.height", "60 mm")
            .with("tolerance", 0.1)
            .with("diagnostics", "[wake]");
    private static final Case PARAXIAL = Case.parse(Miniature.WAVENUMBERS.yaml());

    private static final String SPOILT = "legs that were spoilt";
    private static final String RATES = "right-hand sides";
    private static final String VALUES = "values in the fields, over all steps";

    @BeforeEach
    void requireDevice() {
        Tool.require(Run.command("devices").done().out().contains("MiB, fp64"), "An OpenCL device with fp64");
    }

    private static Counted onDevice(Case tried) {
        return CountedDevice.run(tried.withPlugin(new Parts()));
    }

    private static void assertAgrees(Case tried, Counted found, String table, String column, double share) {
        assertSameColumn(tried.withPlugin(new Parts()).run(), found.results(), table, column, share);
    }

    private static void assertSameColumn(RunRecord expected, RunRecord found, String table, String name, double share) {
        Column column = expected.table(table).column(name);
        assertArrayEquals(column.values(), found.table(table).column(name).values(), share * column.peak());
    }

    @Test
    void maxwellTakesOneLaunchInAStageOfAnyStepperAndReadsBackLittle() {
        Case tried = MAXWELL.with("solver.modes", 1).with("stepper", "piecemeal");
        Counted run = onDevice(tried);
        // Each leg of the window ends with a launch that only reads the orbit, and one for the peak.
        assertEquals(run.of(RATES) + run.of("maxwell_peak"), run.of("maxwell_stage"));
        assertTrue(run.of(LAUNCHES) < 1.2 * run.of(RATES), run.counts().toString());
        assertTrue(
                run.of(BYTES_READ) < 0.01 * Double.BYTES * run.of(VALUES),
                run.counts().toString());
        assertAgrees(tried, run, "wake", "wake_v_per_pc", 1e-11);
    }

    @Test
    void modesShareTheirLaunchesAndLongerRunsAllocateNoMore() {
        Counted one = onDevice(MAXWELL.with("solver.modes", 1));
        Counted four = onDevice(MAXWELL.with("solver.modes", 4).with("beamline.1.length", "41 mm"));
        Counted longer = onDevice(MAXWELL.with("solver.modes", 1).with("beamline.1.length", "200 mm"));
        assertTrue(four.of("maxwell_stage") < 1.5 * one.of("maxwell_stage"), one.counts() + " " + four.counts());
        assertTrue(longer.of("maxwell_stage") > 1.5 * one.of("maxwell_stage"));
        assertEquals(one.of(ALLOCATIONS), longer.of(ALLOCATIONS));
    }

    @Test
    void singlePrecisionAgreesWithTheProcessor() {
        Case tried = MAXWELL.with("discretization.precision", "single");
        Counted run = onDevice(tried);
        assertAgrees(tried, run, "wake", "wake_v_per_pc", 1e-5);
        assertAgrees(tried, run, "field-energy", "energy_j", 1e-6);
    }

    @Test
    void modesRunAheadLeaveTheResultAsItIs() {
        assertAgrees(ROUNDS, onDevice(ROUNDS), "wake", "wake_v_per_pc", 1e-11);
    }

    @Test
    void onlyAModeThatIsAskedForEndsTheRunByBlowingUp() {
        Case tried = ROUNDS.with("stepper", "fragile");
        Fragile.SOUND.clear();
        assertTrue(assertThrows(RunFailedException.class, () -> onDevice(tried))
                .getMessage()
                .contains("blew up"));
        Fragile.learning = true;
        RunRecord expected = tried.withPlugin(new Parts()).run();
        Fragile.learning = false;
        Counted run = onDevice(tried);
        assertTrue(run.of(SPOILT) > 0);
        assertSameColumn(expected, run.results(), "wake", "wake_v_per_pc", 1e-11);
    }

    @Test
    void bunchWithSteepEdgesAgreesToRoundOff() {
        Case tried = MAXWELL.with("source", "{type: flat-top, charge: 1 nC, length: 20 mm, edge: 3 mm}");
        assertAgrees(tried, onDevice(tried), "wake", "wake_v_per_pc", 1e-11);
    }

    @Test
    void wavenumbersShareTwoLaunchesInAStage() {
        Case lowest = PARAXIAL.with("stepper", "piecemeal").with("diagnostics", "[{type: impedance, k: 1 /mm}]");
        Case many = lowest.with("diagnostics.0.k", "{from: 1 /mm, to: 3 /mm, points: 37}");
        Counted one = onDevice(lowest);
        Counted all = onDevice(many);
        assertEquals(one.of(RATES), one.of("paraxial_stage"));
        assertEquals(one.of(RATES), one.of("paraxial_traces"));
        assertTrue(all.of(LAUNCHES) < 2 * one.of(LAUNCHES), one.counts() + " " + all.counts());
        assertTrue(
                all.of(ALLOCATIONS) < 0.05 * all.of("paraxial_stage"),
                all.counts().toString());
        assertTrue(
                all.of(BYTES_READ) < 0.01 * Double.BYTES * all.of(VALUES),
                all.counts().toString());
        assertAgrees(many, all, "impedance", "re_z_ohm", 1e-11);
    }

    /** A third party's steppers. */
    public static final class Parts implements Plugin {
        @Override
        public List<Component> components() {
            return List.of(
                    Component.of(
                            "piecemeal",
                            "The Taylor series to fourth order, with many updates in a stage",
                            Piecemeal.class),
                    Component.of("fragile", "The same, but it spoils the fields that it does not know", Fragile.class));
        }
    }

    /** Horner's rule for the exponential. It adds up each stage in pieces, and overwrites the register that it has just read. */
    static class Piecemeal implements TimeStepper<RightHandSide> {
        private static final int PIECES = 5;
        private static final int SLOPE = 1;
        private static final int START = 2;

        @Override
        public Class<RightHandSide> needs() {
            return RightHandSide.class;
        }

        @Override
        public int order() {
            return 4;
        }

        @Override
        public double stableStep(RightHandSide system) {
            return 2.5 / Math.max(system.spectralRadius(), system.largestFrequency());
        }

        @Override
        public Stepping start(RightHandSide system, double h) {
            system.reserve(START);
            return (time, steps) -> {
                for (long n = 0; n < steps; n++) {
                    for (int term = 4; term > 0; term--) {
                        takeStage(system, time + h * ((double) n + (term == 4 ? 0 : 1.0 / (term + 1))), h, term);
                    }
                }
                count(RATES, 4 * steps);
                count(VALUES, system.unknowns() * steps);
            };
        }

        private static void takeStage(RightHandSide system, double time, double h, int term) {
            system.rate(time, Registers.STATE, 0, h / term, SLOPE);
            if (term == 4) {
                system.combine(START, 1, Registers.STATE, 0, SLOPE);
            }
            for (int piece = 0; piece < PIECES; piece++) {
                system.combine(Registers.STATE, 1, piece == 0 ? START : Registers.STATE, 1.0 / PIECES, SLOPE);
            }
        }
    }

    /** It knows a mode and its mesh by their spectral radius, and fills any other field with NaN. */
    static final class Fragile extends Piecemeal {
        static final Set<Double> SOUND = ConcurrentHashMap.newKeySet();
        static volatile boolean learning;

        @Override
        public Stepping start(RightHandSide system, double h) {
            if (learning) {
                SOUND.add(system.spectralRadius());
            } else if (!SOUND.contains(system.spectralRadius())) {
                system.combine(Registers.STATE, Double.NaN, Registers.STATE, 0, Registers.STATE);
                count(SPOILT, 1);
            }
            return super.start(system, h);
        }
    }
}
