package org.bendlight.dg.section;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.ImplicitSolve;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.NodalDg;
import org.bendlight.dg.stepper.ExactModes;
import org.bendlight.dg.stepper.ExplicitSettings;
import org.bendlight.dg.stepper.Pade;
import org.bendlight.dg.stepper.RungeKutta4;
import org.bendlight.mesh.algebra.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the three discretizations to known spectra, to each other, and to the energy balance. */
class SectionSchemesTest {
    private static final Chamber.Uniform RECTANGLE = new Chamber.Rectangular(0.03, 0.02);
    private static final Chamber.Uniform ROUND = new Chamber.Elliptical(0.02, 0.02);
    private static final double K = 1500;
    private static final double LENGTH = 0.1;

    /** The first zeros of J₁′, J₀ and J₂′: the TE11, TM01 and TE21 modes of a round pipe. */
    private static final double[] BESSEL_ZEROS = {1.8411837813406593, 2.4048255576957728, 3.0542369282271403};

    private static SectionDiscretization dg(int order, int nx, int ny) {
        return new NodalDg(new NodalDg.Settings(
                order,
                Optional.of(new Cells(nx, ny)),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty()));
    }

    private static SectionDiscretization differences(int order, int nx, int ny) {
        return new FiniteDifference(new FiniteDifference.Settings(order, Optional.of(new Cells(nx, ny))));
    }

    private static SectionDiscretization modal(int m, int p) {
        return new Modal(new Modal.Settings(Optional.of(new Modal.Highest(m, p))));
    }

    private static List<SectionDiscretization.Part> parts(SectionDiscretization scheme, Chamber.Uniform chamber) {
        return scheme.layout(chamber, 1, 1).build();
    }

    /** The transverse wavenumbers of the straight pipe, from the frequencies −κ²/2k at k = 1/2. */
    private static double[] spectrum(SectionDiscretization.Part part) {
        Eigenmodes straight =
                (Eigenmodes) part.start(Eigenmodes.class, 0.5, 1200).enter(0);
        return Arrays.stream(straight.expand(1).frequency())
                .map(omega -> Math.sqrt(-omega))
                .sorted()
                .toArray();
    }

    private static <S extends Evolution> SectionDiscretization.Field march(
            SectionDiscretization.Part part,
            TimeStepper<S> stepper,
            double cutoff,
            double longest,
            double... curvatures) {
        SectionDiscretization.Field field = part.start(stepper.needs(), K, cutoff);
        for (double curvature : curvatures) {
            S system = stepper.needs().cast(field.enter(curvature));
            long steps = (long) Math.ceil(LENGTH / Math.min(longest, stepper.stableStep(system)));
            stepper.start(system, LENGTH / (double) steps).advance(0, steps);
        }
        return field;
    }

    private static Complex work(SectionDiscretization scheme, double cutoff) {
        return parts(scheme, RECTANGLE).stream()
                .map(part -> march(part, new ExactModes(), cutoff, 1, 1).work())
                .reduce(Complex.ZERO, Complex::plus);
    }

    private static double order(double coarseError, double fineError) {
        return Math.log(coarseError / fineError) / Math.log(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void dgEigenvaluesConvergeAtOrder2N(int n) {
        double exact = Math.PI * Math.hypot(1 / RECTANGLE.width(), 1 / RECTANGLE.height());
        IntToDoubleFunction error =
                cells -> Math.abs(spectrum(parts(dg(n, cells, cells), RECTANGLE).get(0))[1] - exact);
        int cells = n == 1 ? 8 : 4;
        assertEquals(2 * n, order(error.applyAsDouble(cells), error.applyAsDouble(2 * cells)), 0.3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void curvedElementsKeepThatOrder(int n) {
        IntToDoubleFunction error =
                cells -> Math.abs(spectrum(parts(dg(n, cells, cells), ROUND).get(0))[1] * 0.01 - BESSEL_ZEROS[1]);
        assertTrue(order(error.applyAsDouble(8), error.applyAsDouble(16)) > 2 * n - 0.4);
    }

    @Test
    void roundPipeHasItsBesselModesAndNoOthers() {
        double[] found = Arrays.stream(spectrum(parts(dg(8, 4, 4), ROUND).get(0)))
                .limit(3)
                .map(value -> value * 0.01)
                .toArray();
        assertArrayEquals(BESSEL_ZEROS, found, 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void differencesConvergeAtTheirOrder(int n) {
        // The whispering-gallery mode is smooth and presses on the outer wall, where the order is easily lost.
        ToDoubleFunction<SectionDiscretization> gallery = scheme -> Arrays.stream(((Eigenmodes) parts(scheme, RECTANGLE)
                                .get(0)
                                .start(Eigenmodes.class, K, 1e9)
                                .enter(1))
                        .expand(1e3)
                        .frequency())
                .max()
                .orElseThrow();
        double exact = gallery.applyAsDouble(modal(300, 1));
        IntToDoubleFunction error =
                cells -> Math.abs(gallery.applyAsDouble(differences(n, 3 * cells, 2 * cells)) - exact);
        assertEquals(n, order(error.applyAsDouble(8), error.applyAsDouble(16)), 0.1);
    }

    @ParameterizedTest
    @CsvSource({"6,6,4,2e-5", "8,4,2,5e-5", "7,7,5,2e-3"})
    void dgAgreesWithTheModes(int n, int nx, int ny, double bound) {
        Complex exact = work(modal(100, 61), 1e9);
        assertEquals(0, work(dg(n, nx, ny), 2200).minus(exact).abs() / exact.abs(), bound);
    }

    @Test
    void poissonSolveMatchesTheImageSumAndConvergesAtOrderNPlusOne() {
        double[] x = new Random(1).doubles(200, -0.015, 0.015).toArray();
        double[] y = new Random(2).doubles(200, -0.01, 0.01).toArray();
        Function<SectionDiscretization, TransverseField> initial = scheme -> parts(scheme, RECTANGLE).stream()
                .map(part -> part.start(ImplicitSolve.class, K, 1).sample(x, y))
                .reduce(TransverseField.zero(x.length), (sum, part) -> sum.plus(1, part));
        TransverseField images = initial.apply(modal(2, 1));
        IntToDoubleFunction error = cells ->
                initial.apply(dg(3, 3 * cells, 2 * cells)).plus(-1, images).peak();
        assertEquals(4, order(error.applyAsDouble(4), error.applyAsDouble(8)), 0.5);
    }

    @Test
    void aRoundWallLeavesTheBeamsFieldAsItIs() {
        assertEquals(
                0,
                parts(dg(4, 4, 4), ROUND)
                        .get(0)
                        .start(ImplicitSolve.class, K, 1)
                        .sample(new double[] {0.003, 0.01}, new double[] {-0.004, 0})
                        .peak(),
                1e-9);
    }

    static Stream<Arguments> schemes() {
        return Stream.of(
                Arguments.of(dg(2, 4, 2), RECTANGLE),
                Arguments.of(dg(2, 3, 3), RECTANGLE),
                Arguments.of(dg(2, 2, 2), new Chamber.Elliptical(0.03, 0.02)),
                Arguments.of(differences(2, 9, 6), RECTANGLE),
                Arguments.of(differences(4, 10, 7), RECTANGLE));
    }

    /** The explicit kernels, the sparse factors and the eigenproblems are three separate codes for one operator. */
    @ParameterizedTest
    @MethodSource("schemes")
    void allCapabilitiesAdvanceTheSameField(SectionDiscretization scheme, Chamber.Uniform chamber) {
        double[] x = {0, 0.004, -0.011};
        double[] y = {0, -0.003, 0.005};
        for (SectionDiscretization.Part part : parts(scheme, chamber)) {
            SectionDiscretization.Field exact = march(part, new ExactModes(), 1e9, 1, 2, 0, -1);
            for (SectionDiscretization.Field stepped : List.of(
                    march(
                            part,
                            new RungeKutta4(new ExplicitSettings(Optional.empty(), Optional.empty())),
                            1,
                            1e-5,
                            2,
                            0,
                            -1),
                    march(part, new Pade(new Pade.Settings(6, false, Optional.empty())), 1, 4e-4, 2, 0, -1))) {
                assertEquals(
                        0,
                        stepped.work().minus(exact.work()).abs() / exact.work().abs(),
                        1e-7);
                assertEquals(
                        0,
                        stepped.overlap().minus(exact.overlap()).abs()
                                / exact.overlap().abs(),
                        1e-5);
                assertEquals(
                        0,
                        stepped.sample(x, y).plus(-1, exact.sample(x, y)).peak()
                                / exact.sample(x, y).peak(),
                        1e-4);
            }
        }
    }

    @Test
    void theKrylovShortCutChangesNothing() {
        SectionDiscretization.Part part = parts(dg(5, 8, 4), RECTANGLE).get(0);
        SectionDiscretization.Field whole = part.start(Eigenmodes.class, 8000, 2500);
        Eigenmodes system = (Eigenmodes) whole.enter(1);
        assertTrue(system.expand(LENGTH).frequency().length < system.expand(1e3).frequency().length / 1.4);
        new ExactModes().start(system, LENGTH).advance(0, 1);
        // After a first step the field is no longer empty, and takes the complete basis.
        SectionDiscretization.Field pieces = part.start(Eigenmodes.class, 8000, 2500);
        TimeStepper.Stepping stepping = new ExactModes().start((Eigenmodes) pieces.enter(1), LENGTH / 1000);
        stepping.advance(0, 1);
        stepping.advance(0, 999);
        assertEquals(0, whole.work().minus(pieces.work()).abs() / whole.work().abs(), 1e-11);
        assertEquals(
                0,
                whole.overlap().minus(pieces.overlap()).abs() / whole.overlap().abs(),
                1e-10);
    }

    /** Re Z = (Z0/4π²)·∬|u|², which is 2k·Im(work) = ∬|u|². */
    @Test
    void theWorkDoneIsTheEnergyOfTheField() {
        for (SectionDiscretization.Part part : parts(dg(4, 6, 4), new Chamber.Elliptical(0.03, 0.02))) {
            SectionDiscretization.Field field = march(part, new ExactModes(), 1500, 1, 1, 0, -3, 0);
            Eigenmodes.Oscillators modes = ((Eigenmodes) field.enter(0)).expand(1);
            assertEquals(
                    1,
                    (Vectors.dot(modes.re(), modes.re()) + Vectors.dot(modes.im(), modes.im()))
                            / (2 * K * field.work().im()),
                    1e-10);
        }
    }
}
