package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.api.Plugin;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.result.Table;
import org.bendlight.embed.Case;
import org.junit.jupiter.api.Test;

/**
 * What a {@link SectionDiscretization} or {@link PlaneDiscretization} must do. Extend it in a JUnit 5 test, and it runs the scheme in the
 * solver {@code paraxial} or {@code maxwell}, beside {@code modal} or {@code dg}. The checks of the other kind are skipped.
 */
public abstract class DiscretizationContract {
    private static final double TOLERANCE = 1e-2;

    /** The bends differ in sign and strength, so that an offset beam shows the sign of the curvature. */
    private static final String BENDS = """
            beamline: [{type: bend, length: 40 mm, radius: 0.4 m}, {type: drift, length: 10 mm}, {type: bend, length: 20 mm, radius: -0.6 m}]
            """;

    private static final String RECTANGLE = "{type: rectangular, width: 20 mm, height: 10 mm";

    /** The metal is a poor one, so that its impedance is as large as that of the bends. */
    private static final List<String> PIPES = List.of(
            RECTANGLE + "}",
            "{type: elliptical, width: 20 mm, height: 10 mm}",
            RECTANGLE + ", beam-offset: {x: 5 mm, y: 1 mm}}",
            RECTANGLE + ", material: {conductivity: 2e4 S/m}}",
            "{type: polygon, points: [{x: -6 mm, y: -5 mm}, {x: 12 mm, y: -5 mm}, {x: 12 mm, y: 2 mm}, {x: 6 mm, y: 2 mm},"
                    + " {x: 6 mm, y: 5 mm}, {x: -6 mm, y: 5 mm}]}");

    private static final List<String> IMPEDANCE = List.of("re_z_ohm", "im_z_ohm");

    /** The plugin that holds the scheme. */
    protected abstract Plugin plugin();

    /** The scheme's name. Its keys must have defaults. */
    protected abstract String name();

    /** The keys of two fixed resolutions for a pipe of 20 × 10 mm, the second twice as fine, as in {@code cell: 1 mm}; or none. */
    protected List<String> resolutions() {
        return List.of();
    }

    private Object scheme() {
        return ContractPlugin.built(plugin(), "discretization", name());
    }

    private Case paraxial(String pipe) {
        assumeTrue(scheme() instanceof SectionDiscretization);
        return Case.parse(BENDS + "solver: paraxial\ndiagnostics: [{type: impedance, k: 3 /mm}]")
                .withPlugin(plugin())
                .withThreads(1)
                .with("chamber", pipe)
                .with("discretization", name())
                .with("tolerance", TOLERANCE);
    }

    private Case fixed(int resolution) {
        assumeTrue(!resolutions().isEmpty());
        return paraxial(PIPES.get(0))
                .with("tolerance", "")
                .with(
                        "discretization",
                        "{type: " + name() + ", " + resolutions().get(resolution) + "}");
    }

    private static Case modal(Case run, double tolerance) {
        return run.with("discretization", "modal").with("tolerance", tolerance);
    }

    /** Empty if the case is refused in the proper way, which names the parts that fit. */
    private static Optional<Table> unlessRefused(Case run, String table) {
        try {
            return Optional.of(run.run().table(table));
        } catch (IllegalArgumentException refusal) {
            assertTrue(String.valueOf(refusal.getMessage()).contains("These fit"), refusal::getMessage);
            return Optional.empty();
        }
    }

    /** The values of some columns, one column after the other. */
    private static double[] values(Table table, List<String> columns) {
        return columns.stream()
                .flatMapToDouble(column -> Arrays.stream(table.column(column).values()))
                .toArray();
    }

    /** The largest difference in some columns, over the largest value in those of the reference. */
    private static double error(Table table, Table reference, List<String> columns) {
        return Convergence.estimate(values(reference, columns), values(table, columns), 1, 0)
                .share();
    }

    /** An error bar is no bound, so twice the bar is allowed. The reference is ten times as accurate. */
    private static void assertWithinItsError(Table table, Table reference, List<String> columns, String where) {
        double bar = Math.min(TOLERANCE, table.column("error").peak() / Convergence.peak(values(reference, columns)));
        double error = error(table, reference, columns);
        assertTrue(error <= 2 * bar + TOLERANCE / 5, "It errs by " + error + ", and states " + bar + ", in " + where);
    }

    @Test
    void eachPipeIsSolvedWithinItsErrorOrRefused() {
        int solved = 0;
        for (String pipe : PIPES) {
            Optional<Table> table = unlessRefused(paraxial(pipe), "impedance");
            if (table.isPresent()) {
                Table reference = modal(paraxial(pipe), TOLERANCE / 10).run().table("impedance");
                assertWithinItsError(table.get(), reference, IMPEDANCE, pipe);
                solved++;
            }
        }
        assertTrue(solved > 0, "It refuses every pipe");
    }

    /** The field of a centred beam is the only result that shows the sign of the curvature. */
    @Test
    void crossSectionIsRightOrRefused() {
        Case run = paraxial(PIPES.get(0)).with("diagnostics", "{type: cross-section, k: 3 /mm, points: {x: 6, y: 4}}");
        unlessRefused(run, "cross-section")
                .ifPresent(table -> assertWithinItsError(
                        table,
                        modal(run, TOLERANCE / 10).run().table("cross-section"),
                        List.of("re_ex_per_m", "im_ex_per_m", "re_ey_per_m", "im_ey_per_m"),
                        "the cross-section"));
    }

    @Test
    void convergesAtItsStatedOrder() {
        Table exact = modal(fixed(0), 1e-7).run().table("impedance");
        double coarse = error(fixed(0).run().table("impedance"), exact, IMPEDANCE);
        double fine = error(fixed(1).run().table("impedance"), exact, IMPEDANCE);
        double order = Math.log(coarse / fine) / Math.log(2);
        int stated = ((SectionDiscretization) scheme()).order();
        assertTrue(order > stated - 0.5, "It states the order " + stated + ", but shows " + order);
    }

    /** These steppers need {@code Eigenmodes}, {@code ImplicitSolve} and {@code RightHandSide}. */
    @Test
    void offeredCapabilitiesAgree() {
        List<Table> tables = Stream.of("eigenmodes", "pade", "rk4")
                .flatMap(stepper -> unlessRefused(fixed(0).with("stepper", stepper), "impedance").stream())
                .toList();
        assertFalse(tables.isEmpty(), "No stepper fits");
        tables.stream()
                .mapToDouble(table -> error(table, tables.get(0), IMPEDANCE))
                .forEach(error -> assertTrue(error < 1e-3, "Two steppers differ by " + error));
    }

    @Test
    void whatNoMemoryHoldsIsRefusedBeforeTheRun() {
        Case run = paraxial(PIPES.get(0)).with("diagnostics.0.k", "1e6 /mm");
        String message = String.valueOf(
                assertThrows(IllegalArgumentException.class, run::run).getMessage());
        assertTrue(message.contains("memory") || message.contains("These fit"), message);
    }

    @Test
    void wakeInTimeIsWithinItsError() {
        assumeTrue(scheme() instanceof PlaneDiscretization);
        Case run = Case.parse(BENDS + "solver: {type: maxwell, modes: 1}\ndiagnostics: [wake]")
                .withPlugin(plugin())
                .with("chamber", PIPES.get(0))
                .with("source", "{type: gaussian, sigma-z: 3 mm, sigma-y: 1 mm}");
        Case own = run.with("discretization", name()).with("tolerance", TOLERANCE);
        Case fine = run.with("discretization", "{type: dg, order: 7, size: 5 mm}");
        assertWithinItsError(own.run().table("wake"), fine.run().table("wake"), List.of("wake_v_per_pc"), "the wake");
    }
}
