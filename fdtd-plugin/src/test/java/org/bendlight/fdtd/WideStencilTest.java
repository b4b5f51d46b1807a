package org.bendlight.fdtd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.model.Constants;
import org.bendlight.embed.Case;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fang's (2,4) scheme where its stencil reaches beyond a side. */
class WideStencilTest {
    private static final Case BOX = Case.parse("""
        solver: fdtd
        stepper: {type: fang, step: 0.5 mm}
        steps: 400
        chamber: {type: box, length: 7 mm, width: 9 mm, height: 10 mm}
        discretization: {cell: {z: 1 mm, x: 1.5 mm, y: 2 mm}}
        source: {type: pulse, at: {z: 3.2 mm, x: -4.1 mm, y: 4.3 mm}, direction: {z: 1, x: 2}, frequency: 25 GHz, bandwidth: 20 GHz}
        diagnostics: [divergence]
        """).withThreads(1);

    /** Σ for half a wave between two walls. */
    private static double sigma(double cell, double length) {
        double phase = Math.PI * cell / length;
        return Math.pow(0.5 / cell * (9.0 / 8 * Math.sin(phase / 2) - Math.sin(3 * phase / 2) / 24), 2);
    }

    /** Only exact mirror images leave the standing waves of a box with the frequency of a free wave. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void boxRingsAtTheFrequencyOfTheDispersionRelation(int dimensions) {
        double[] found = BOX.with("dimensions", dimensions)
                .with("steps", 3000)
                .with("diagnostics", "{type: resonances, at: {z: 1 mm, x: 2 mm, y: 1 mm}, from: 15 GHz, to: 33 GHz}")
                .run()
                .table("resonances")
                .column("frequency_hz")
                .values();
        double phase = 2 * Math.asin(Math.sqrt(sigma(1, 7) + sigma(1.5, 9) + (dimensions == 3 ? sigma(2, 10) : 0)));
        double expected = phase / 0.5e-3 * Constants.SPEED_OF_LIGHT / (2 * Math.PI);
        assertEquals(
                0,
                Arrays.stream(found)
                        .map(frequency -> Math.abs(frequency / expected - 1))
                        .min()
                        .orElseThrow(),
                1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{sides: periodic}", "{x: periodic, z: pml}"})
    void gaussLawHoldsToRoundOffWithACurrentInACorner(String boundaries) {
        assertEquals(
                0,
                BOX.with("boundaries", boundaries)
                        .run()
                        .headline("gauss_residual")
                        .value(),
                1e-12);
    }

    @Test
    void bunchAndCurvedWallAreRefusedWithTheSteppersThatFit() {
        for (Case misfit : List.of(
                BOX.with("source", "{type: gaussian, sigma-z: 0.5 mm, charge: 1 pC, energy: 10 MeV}"),
                BOX.with("chamber", "{type: pillbox, radius: 9 mm, height: 10 mm}"))) {
            String message =
                    assertThrows(IllegalArgumentException.class, misfit::run).getMessage();
            assertTrue(message.contains("stencil is wide") && message.contains("yee"), message);
        }
    }
}
