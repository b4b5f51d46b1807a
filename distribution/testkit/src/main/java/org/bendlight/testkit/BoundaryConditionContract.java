package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.bendlight.api.Plugin;
import org.bendlight.api.capability.ImpedanceWall;
import org.bendlight.api.capability.ReflectingWall;
import org.bendlight.api.grid.GridSide;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.RunRecord;
import org.bendlight.embed.Case;
import org.junit.jupiter.api.Test;

/**
 * What an {@link ImpedanceWall}, {@link ReflectingWall}, {@link GridWall} or {@link GridSide} must do. Extend it in a JUnit 5 test, and it
 * runs the boundary in a solver that takes its kind. The checks of the other kinds are skipped.
 */
public abstract class BoundaryConditionContract {
    /** The plugin that holds the boundary condition. */
    protected abstract Plugin plugin();

    /** Its name. Its keys must have defaults. */
    protected abstract String name();

    /** For an absorbing side: at most what share of its amplitude a wave keeps that meets it head-on, with 30 cells in a wavelength. */
    protected OptionalDouble reflection() {
        return OptionalDouble.empty();
    }

    /** By what share the energy of noise on the grid may rise. It is more than round-off if the boundary conserves another form than Yee's. */
    protected double energySwing() {
        return 1e-9;
    }

    private boolean is(Class<?> kind) {
        return kind.isAssignableFrom(plugin().components().stream()
                .filter(component -> component.name().equals(name()))
                .findFirst()
                .orElseThrow()
                .type());
    }

    private Case with(String key, String yaml) {
        return Case.parse(yaml).withPlugin(plugin()).withThreads(1).with("boundaries." + key, name());
    }

    private static double[] energy(Case run) {
        return run.run().table("field-energy").column("energy_j").values();
    }

    /**
     * In a straight pipe, all that a bunch loses heats the wall. The loss comes from complex wavenumbers and the heat from real ones, so
     * the two agree only if the impedance is analytic. No wake may be ahead of the bunch.
     */
    @Test
    void surfaceImpedanceIsPassiveAndCausal() {
        assumeTrue(is(ImpedanceWall.class));
        RunRecord run = with("wall", """
                solver: paraxial
                beamline: [{type: drift, length: 1 m}]
                chamber: {type: rectangular, width: 20 mm, height: 10 mm, material: copper}
                source: {type: gaussian, sigma-z: 0.1 mm}
                diagnostics: [{type: wake, z: {from: -0.6 mm, to: 0.6 mm, points: 13}}]
                """).run();
        Column wake = run.table("wake").column("wake_v_per_pc");
        double loss = run.headline("loss_factor_v_per_pc").value();
        assertTrue(loss > -1e-3 * wake.peak(), "The bunch gains " + -loss + " V/pC");
        assertEquals(0, wake.values()[12], 1e-3 * wake.peak(), "The wake ahead of the bunch");
        assertEquals(loss, run.headline("wall_heat_v_per_pc").value(), 2e-2 * wake.peak(), "The heat against the loss");
    }

    @Test
    void reflectingWallAddsNoEnergy() {
        assumeTrue(is(ReflectingWall.class));
        double factor = ((ReflectingWall) ContractPlugin.built(plugin(), "boundaries.wall", name())).reflection();
        assertTrue(Math.abs(factor) <= 1, "It reflects " + factor + " times the amplitude");
    }

    /** The curved wall of a pillbox has to keep it, and the sides of a box may let it out. */
    @Test
    void energyOfNoiseOnTheGridNeverGrows() {
        assumeTrue(is(GridWall.class) || is(GridSide.class));
        boolean wall = is(GridWall.class);
        for (int dimensions = 2; dimensions <= 3; dimensions++) {
            double[] energy = energy(with(wall ? "wall" : "sides", """
                    solver: fdtd
                    steps: 2000
                    discretization: {cell: {z: 1 mm, x: 1.5 mm, y: 2 mm}}
                    source: random-field
                    diagnostics: [{type: field-energy, every: 50}]
                    """)
                    .with("dimensions", dimensions)
                    .with(
                            "chamber",
                            wall
                                    ? "{type: pillbox, radius: 10.3 mm, height: 8 mm}"
                                    : "{type: box, length: 12 mm, width: 15 mm, height: 8 mm}"));
            for (double value : energy) {
                double gain = value / energy[0] - 1;
                assertTrue(
                        (wall ? Math.abs(gain) : gain) < energySwing(), "The energy changes by " + gain + " of itself");
            }
        }
    }

    /** The box is so narrow that only a plane wave travels. At the end, each half of the pulse has met a side once. */
    @Test
    void absorbsAsStated() {
        assumeTrue(reflection().isPresent());
        double[] energy = energy(with("z-min", """
                solver: fdtd
                dimensions: 2
                duration: 1.9 ns
                chamber: {type: box, length: 480 mm, width: 2 mm}
                discretization: {cell: {z: 0.5 mm, x: 0.5 mm}}
                source: {type: pulse, at: {z: 0 mm}, direction: {x: 1}, frequency: 20 GHz, bandwidth: 10 GHz}
                diagnostics: [{type: field-energy, every: 20}]
                """).with("boundaries.z-max", name()));
        double measured = Math.sqrt(Math.abs(energy[energy.length - 1])
                / Arrays.stream(energy).max().orElseThrow());
        assertTrue(measured <= reflection().orElseThrow(), "It reflects " + measured);
    }
}
