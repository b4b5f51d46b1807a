package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.OptionalDouble;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;
import org.bendlight.api.capability.ImpedanceWall;
import org.bendlight.api.capability.ReflectingWall;
import org.bendlight.api.grid.GridSide;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Metal;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The contract catches walls and sides that break a law. */
@Tag("slow")
class BrokenBoundaryConditionsTest implements Plugin {
    /** Right on the real axis, but blind to Im k. */
    static final class NotAnalytic implements ImpedanceWall {
        @Override
        public Complex surfaceImpedance(Complex k) {
            return new Complex(1, -1).times(Math.sqrt(k.re() / 4e10));
        }
    }

    /** A metal with the other convention's sign. */
    static final class Conjugated implements ImpedanceWall {
        @Override
        public Complex surfaceImpedance(Complex k) {
            return new Metal(5.8e7, 0).surfaceImpedance(k).times(new Complex(0, 1));
        }
    }

    static final class Amplifier implements ReflectingWall {
        @Override
        public double reflection() {
            return -1.05;
        }
    }

    /** Mur's side for twice the speed of light. */
    static final class TooFast implements GridSide.OneWay {
        @Override
        public void update(double courant, double[] side, double[] innerBefore, double[] innerAfter) {
            for (int i = 0; i < side.length; i++) {
                side[i] = innerBefore[i] + (2 * courant - 1) / (2 * courant + 1) * (innerAfter[i] - side[i]);
            }
        }
    }

    /** A side that feeds the waves. */
    static final class Pump implements GridSide.OneWay {
        @Override
        public void update(double courant, double[] side, double[] innerBefore, double[] innerAfter) {
            for (int i = 0; i < side.length; i++) {
                side[i] = 1.001 * side[i] + 0.001 * innerAfter[i];
            }
        }
    }

    @Override
    public List<Component> components() {
        return List.of(
                Component.of("not-analytic", "broken", NotAnalytic.class),
                Component.of("conjugated", "broken", Conjugated.class),
                Component.of("amplifier", "broken", Amplifier.class),
                Component.of("too-fast", "broken", TooFast.class),
                Component.of("pump", "broken", Pump.class));
    }

    private BoundaryConditionContract contract(String name) {
        return new BoundaryConditionContract() {
            @Override
            protected Plugin plugin() {
                return BrokenBoundaryConditionsTest.this;
            }

            @Override
            protected String name() {
                return name;
            }

            @Override
            protected OptionalDouble reflection() {
                return OptionalDouble.of(0.01);
            }
        };
    }

    @Test
    void acausalImpedancesFail() {
        assertThrows(AssertionError.class, contract("not-analytic")::surfaceImpedanceIsPassiveAndCausal);
        assertThrows(AssertionError.class, contract("conjugated")::surfaceImpedanceIsPassiveAndCausal);
    }

    @Test
    void activeBoundariesFail() {
        assertThrows(AssertionError.class, contract("amplifier")::reflectingWallAddsNoEnergy);
        assertThrows(AssertionError.class, contract("pump")::energyOfNoiseOnTheGridNeverGrows);
    }

    @Test
    void aPoorAbsorberFails() {
        assertThrows(AssertionError.class, contract("too-fast")::absorbsAsStated);
    }
}
