package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.Plugin;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Table;
import org.bendlight.embed.Case;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What every {@link FieldScheme} must do. Extend it in a JUnit 5 test, and it runs the scheme in the solver {@code fdtd}, in two
 * and three dimensions. The test's JVM needs {@code --add-modules jdk.incubator.vector}.
 */
public abstract class FieldSchemeContract {
    private static final String BOX = """
            solver: fdtd
            steps: 40
            chamber: {type: box, length: 24 mm, width: 30 mm, height: 20 mm}
            discretization: {cell: {z: 1 mm, x: 1.5 mm, y: 2 mm}}
            source: random-field
            diagnostics: [field-energy]
            """;

    /** The plugin that holds the scheme. */
    protected abstract Plugin plugin();

    /** The scheme's name. It must have the key {@code courant}, for its step as a share of the default one. */
    protected abstract String name();

    /** The order at which the phase velocity converges when cells and step shrink together. It is that in time, if the two differ. */
    protected int order() {
        return 2;
    }

    /** The order in space. A higher one has to show when the step shrinks faster than the cells. */
    protected int orderInSpace() {
        return order();
    }

    /** Whether its {@link FieldScheme#stencil} is wide. Curved walls must then be refused. */
    protected boolean hasWideStencil() {
        return false;
    }

    /** By what share the energy of noise may swing. It is more than round-off if {@link FieldScheme#energyCorrection} is not exact. */
    protected double energySwing(int dimensions) {
        return 1e-9;
    }

    /** Whether the scheme keeps Gauss's law to round-off. */
    protected boolean keepsGaussLaw() {
        return true;
    }

    private Case box(int dimensions) {
        return Case.parse(BOX)
                .withPlugin(plugin())
                .with("dimensions", dimensions)
                .with("stepper", "{type: " + name() + ", courant: 0.99}");
    }

    private static double[] values(Case run, String table, String column) {
        return run.run().table(table).column(column).values();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void measuredDispersionIsTheFormula(int dimensions) {
        Table table = box(dimensions)
                .with("boundaries.sides", "periodic")
                .with("stepper.courant", 0.95)
                .with("diagnostics", "{type: dispersion, azimuth: " + (dimensions - 2) * 40 + " deg}")
                .run()
                .table("dispersion");
        assertTrue(table.rows() > 15);
        assertArrayEquals(
                table.column("formula").values(), table.column("measured").values(), 1e-10);
    }

    /** On a grid that is so many times finer than the first. */
    private double phaseError(int dimensions, int fine) {
        String chamber = "{type: box, length: %s mm, width: %s mm, height: %2$s mm}".formatted(24 * fine, 48 * fine);
        String wave = "{type: dispersion, angles: 40 deg, azimuth: %s deg, cells-per-wavelength: %s}";
        Case run = box(dimensions)
                .with("boundaries.sides", "periodic")
                .with("chamber", chamber)
                .with("steps", 4)
                .with("stepper.courant", 0.99 * Math.pow(fine, 1 - (double) orderInSpace() / order()))
                .with("diagnostics", wave.formatted((dimensions - 2) * 45, 20 * fine));
        return Math.abs(1 - values(run, "dispersion", "measured")[0]);
    }

    /** One oblique wave on two grids, of which the second is twice as fine. Its step shrinks so that both errors fall alike. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void phaseVelocityConvergesAtItsOrder(int dimensions) {
        double order = Math.log(phaseError(dimensions, 1) / phaseError(dimensions, 2)) / Math.log(2);
        assertTrue(order > orderInSpace() - 0.15, "It shows the order " + order);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void energyOfNoiseIsConservedNearTheLimit(int dimensions) {
        double[] energy = values(box(dimensions).with("steps", 5000), "field-energy", "energy_j");
        Arrays.stream(energy).forEach(value -> assertEquals(1, value / energy[0], energySwing(dimensions)));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void gaussLawHoldsAsStated(int dimensions) {
        Case box = box(dimensions).with("steps", 400).with("diagnostics", "{type: divergence, every: 25}");
        Case pulse = box.with(
                "source",
                "{type: pulse, at: {z: 1.2 mm, x: 0.7 mm, y: 0.3 mm}, direction: {z: 1, x: 2}, frequency: 20 GHz, bandwidth: 20 GHz}");
        Case pillbox = box.with("chamber", "{type: pillbox, radius: 5.3 mm, height: 6 mm}");
        if (hasWideStencil()) {
            assertThrows(IllegalArgumentException.class, pillbox::run);
        }
        for (Case variant : List.of(
                pulse,
                hasWideStencil() ? box : pillbox,
                box.with("boundaries.sides", "periodic"),
                box.with("boundaries.sides", "pml"))) {
            RunRecord run = variant.run();
            double residual = run.headline("gauss_residual").value();
            assertTrue(
                    keepsGaussLaw() ? residual < 1e-12 : residual > 1e-4,
                    "The residual is " + residual + " in\n" + run.filledCase());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void resultsDoNotDependOnThreadsOrSweeps(int dimensions) {
        String flat =
                hasWideStencil() ? "{type: box, length: 460 mm, width: 460 mm}" : "{type: pillbox, radius: 230 mm}";
        Case box = box(dimensions).with("diagnostics", "{type: field-energy, every: 17}");
        Case large = dimensions == 2
                ? box.with("chamber", flat).with("steps", 37)
                : box.with("chamber", "{type: box, length: 100 mm, width: 300 mm, height: 80 mm}")
                        .with("boundaries", "{z-max: pml, y-min: {type: pml, cells: 3}}");
        assertArrayEquals(
                values(large.withThreads(1).with("discretization.steps-per-sweep", 1), "field-energy", "energy_j"),
                values(large.withThreads(3).with("discretization.steps-per-sweep", 6), "field-energy", "energy_j"));
    }
}
