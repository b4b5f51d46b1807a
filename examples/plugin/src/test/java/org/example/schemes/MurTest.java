package org.example.schemes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.OptionalDouble;
import org.bendlight.api.Plugin;
import org.bendlight.testkit.BoundaryConditionContract;
import org.junit.jupiter.api.Test;

class MurTest extends BoundaryConditionContract {
    @Override
    protected Plugin plugin() {
        return new ExamplePlugin();
    }

    @Override
    protected String name() {
        return "mur";
    }

    /** Noise does not obey the side's equation, and the mismatch stays as a static field. */
    @Override
    protected double energySwing() {
        return 0.1;
    }

    /** The grid's dispersion leaves (1 − ν²)·(kΔ/4)², which is 1.4e-3 at the pulse's central frequency. */
    @Override
    protected OptionalDouble reflection() {
        return OptionalDouble.of(2e-3);
    }

    /** A field that rises evenly and leaves at c is E = x + ct at the lower side, which the scheme has exactly. */
    @Test
    void passesAnOutgoingRamp() {
        double courant = 0.6;
        double[] side = {0};
        new Mur().update(courant, side, new double[] {1}, new double[] {1 + courant});
        assertArrayEquals(new double[] {courant}, side, 1e-15);
    }
}
