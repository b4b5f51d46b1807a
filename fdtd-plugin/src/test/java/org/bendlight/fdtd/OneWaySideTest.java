package org.bendlight.fdtd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;
import org.bendlight.api.grid.GridSide;
import org.bendlight.embed.Case;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A third party's absorbing side on the grid. */
class OneWaySideTest {
    /** Mur's side for waves at half the speed of light. Light comes back from it with (1 − ½)/(1 + ½) of its amplitude. */
    public static final class Mismatched implements Plugin, GridSide.OneWay {
        @Override
        public List<Component> components() {
            return List.of(Component.of("mismatched", "A side for slower waves", Mismatched.class));
        }

        @Override
        public void update(double courant, double[] side, double[] innerBefore, double[] innerAfter) {
            for (int i = 0; i < side.length; i++) {
                side[i] = innerBefore[i] + (courant - 2) / (courant + 2) * (innerAfter[i] - side[i]);
            }
        }
    }

    private static Case planeWave(int dimensions, String axis, String size, int direction) {
        return Case.parse("""
                solver: fdtd
                duration: 1 ns
                chamber: {type: box, length: 2 mm, width: 3 mm, height: 4 mm}
                discretization: {cell: {z: 0.5 mm, x: 0.6 mm, y: 0.4 mm}}
                boundaries: {sides: periodic}
                diagnostics: [{type: field-energy, every: 5}]
                """)
                .withPlugin(new Mismatched())
                .with("dimensions", dimensions)
                .with("chamber." + size, "300 mm")
                .with("boundaries." + axis, "mismatched")
                .with(
                        "source",
                        "{type: plane-wave, direction: {" + axis + ": " + direction
                                + "}, wavelength: 40 mm, sigma: 25 mm}");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "2, z, length, 1",
        "2, x, width, -1",
        "3, z, length, -1",
        "3, x, width, 1",
        "3, y, height, 1",
        "3, y, height, -1"
    })
    void reflectsWhatItsEquationSays(int dimensions, String axis, String size, int direction) {
        double[] energy = planeWave(dimensions, axis, size, direction)
                .run()
                .table("field-energy")
                .column("energy_j")
                .values();
        assertEquals(1, 9 * energy[energy.length - 1] / energy[0], 0.01);
    }

    @Test
    void isRefusedWithAStepperThatItWouldSpoil() {
        for (String stepper : List.of("adi", "fang", "te-tm-explicit", "te-tm-implicit")) {
            String message = assertThrows(
                            IllegalArgumentException.class,
                            planeWave(2, "z", "length", 1).with("stepper", stepper)::run)
                    .getMessage();
            assertTrue(message.contains("one-way"), message);
        }
    }
}
