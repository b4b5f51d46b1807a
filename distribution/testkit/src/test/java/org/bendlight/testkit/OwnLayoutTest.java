package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.StraightPipe;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.section.Modal;
import org.bendlight.mesh.algebra.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A scheme that holds its own field keeps the contract with an offset beam and without a cross-section, and its broken forms do not. */
@Tag("slow")
class OwnLayoutTest extends DiscretizationContract implements Plugin {
    /** Steps the sines and cosines of a rectangle explicitly. */
    static class Sines implements SectionDiscretization {
        double sign() {
            return 1;
        }

        @Override
        public int order() {
            return 3;
        }

        @Override
        public Set<Class<? extends Evolution>> offers() {
            return Set.of(RightHandSide.class);
        }

        @Override
        public boolean hasCrossSection() {
            return false;
        }

        @Override
        public Layout layout(StraightPipe pipe, double wavenumber, double refinement) {
            if (!pipe.section().isRectangle()) {
                throw BadInputException.unsupported("chamber", "It needs a rectangle.", "");
            }
            return new SineLayout(Modal.modesOf(pipe), wavenumber, sign());
        }
    }

    static final class WrongSign extends Sines {
        @Override
        double sign() {
            return -1;
        }
    }

    /** Claims to draw the field, but has no means to. */
    static final class Blind extends Sines {
        @Override
        public boolean hasCrossSection() {
            return true;
        }
    }

    private record SineLayout(Waveguide guide, double wavenumber, double sign) implements SectionDiscretization.Layout {
        @Override
        public String description() {
            return "sines";
        }

        @Override
        public double bytes(TimeStepper<?> stepper, double cutoff, int fields) {
            return guide.bytes(new Waveguide.Cutoff(wavenumber, wavenumber), fields);
        }

        @Override
        public List<SectionDiscretization.Part> build() {
            return IntStream.range(0, 2)
                    .mapToObj(part -> guide.modes(new Waveguide.Cutoff(wavenumber, wavenumber), part))
                    .<SectionDiscretization.Part>map(modes -> (capability, k, cutoff) -> new SineField(modes, k, sign))
                    .toList();
        }
    }

    /** A register has the real and imaginary part of each channel, and then the work. */
    private static final class SineField implements SectionDiscretization.Field, RightHandSide {
        private final ModeSet modes;
        private final double k;
        private final double sign;
        private final int last;
        private final List<double[][]> registers = new ArrayList<>();
        private double curvature;

        SineField(ModeSet modes, double k, double sign) {
            this.modes = modes;
            this.k = k;
            this.sign = sign;
            last = 2 * modes.up().size();
            reserve(STATE);
        }

        @Override
        public void reserve(int count) {
            while (registers.size() <= count) {
                registers.add(new double[last + 1][modes.across().size()]);
            }
        }

        @Override
        public void combine(int out, double a, int x, double b, int y) {
            IntStream.rangeClosed(0, last)
                    .forEach(row -> Arrays.setAll(
                            registers.get(out)[row],
                            j -> a * registers.get(x)[row][j] + b * registers.get(y)[row][j]));
        }

        @Override
        public void rate(double time, int in, double keep, double scale, int out) {
            double[][] u = registers.get(in);
            double[][] rate = registers.get(out);
            for (int row = 0; row < last; row++) {
                double[] bent = Vectors.combination(u[row], modes.position());
                for (int j = 0; j < bent.length; j++) {
                    double h = -(modes.across().values()[j] + modes.up().values()[row / 2]) / (2 * k) * u[row][j]
                            + k * curvature * (bent[j] + (row % 2 == 0 ? modes.source()[row / 2][j] : 0));
                    rate[row ^ 1][j] = keep * rate[row ^ 1][j] + scale * (row % 2 == 0 ? h : -h);
                }
            }
            Complex power = project(modes.source(), u).times(scale * curvature);
            rate[last][0] = keep * rate[last][0] + power.re();
            rate[last][1] = keep * rate[last][1] + power.im();
        }

        private Complex project(double[][] weights, double[][] u) {
            return IntStream.range(0, weights.length)
                    .mapToObj(c ->
                            new Complex(Vectors.dot(weights[c], u[2 * c]), Vectors.dot(weights[c], u[2 * c + 1])))
                    .reduce(Complex.ZERO, Complex::plus);
        }

        @Override
        public double spectralRadius() {
            return (modes.across().values()[modes.across().size() - 1]
                                    + modes.up().values()[last / 2 - 1])
                            / (2 * k)
                    + k * Math.abs(curvature) * 0.02;
        }

        @Override
        public boolean isConservative() {
            return true;
        }

        @Override
        public Evolution enter(double newCurvature) {
            curvature = sign * newCurvature;
            return this;
        }

        @Override
        public Complex work() {
            return new Complex(registers.get(STATE)[last][0], registers.get(STATE)[last][1]);
        }

        @Override
        public Complex overlap() {
            return project(modes.beam(), registers.get(STATE));
        }
    }

    private String name = "sines";

    @Override
    public List<Component> components() {
        return List.of(
                Component.of("sines", "whole", Sines.class),
                Component.of("wrong-sign", "broken", WrongSign.class),
                Component.of("blind", "broken", Blind.class));
    }

    @Override
    protected Plugin plugin() {
        return this;
    }

    @Override
    protected String name() {
        return name;
    }

    /** This also shows that the offset beam is solved, and not refused. */
    @Test
    void theWrongSignOfTheCurvatureFails() {
        name = "wrong-sign";
        assertTrue(assertThrows(AssertionError.class, this::eachPipeIsSolvedWithinItsErrorOrRefused)
                .getMessage()
                .contains("beam-offset"));
    }

    @Test
    void aCrossSectionThatIsClaimedButMissingFails() {
        name = "blind";
        assertThrows(RuntimeException.class, this::crossSectionIsRightOrRefused);
    }
}
