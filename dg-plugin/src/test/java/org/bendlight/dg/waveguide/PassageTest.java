package org.bendlight.dg.waveguide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Metal;
import org.bendlight.api.model.Section;
import org.bendlight.api.model.Survey;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two kinds of waveguide share no formula, so each checks the other. */
class PassageTest {
    private static final Metal POOR = new Metal(1e5, 0);
    private static final List<Survey.Arc> DOGLEG = List.of(
            new Survey.Arc(0, 0.05, 0),
            new Survey.Arc(0.05, 0.15, 1),
            new Survey.Arc(0.2, 0.1, 0),
            new Survey.Arc(0.3, 0.1, -1));
    private static final double[] STATIONS = {0.15, 0.4};

    private static ModalPropagation.Reading read(
            Waveguide waveguide, double cutoff, Complex k, Complex zeta, List<Survey.Arc> arcs, double... stations) {
        double[] sum = new double[4 * stations.length + 1];
        for (int part = 0; part < waveguide.parts(); part++) {
            double[] values = new ModalPropagation(waveguide, new Waveguide.Cutoff(cutoff, cutoff), part, k, zeta)
                    .read(arcs, stations)
                    .values();
            Arrays.setAll(sum, i -> sum[i] + values[i]);
        }
        return new ModalPropagation.Reading(sum);
    }

    private static void assertNear(Complex expected, Complex found, double share) {
        assertEquals(0, found.minus(expected).abs() / expected.abs(), share, () -> found + " for " + expected);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0, 0, 0, false", "0.003, 0, 0, true", "-0.004, 0.002, 0, true", "0.002, -0.001, 500, true"})
    void finiteElementsAgreeWithTheRectangleInClosedForm(double x, double y, double damping, boolean resistive) {
        Section section =
                Section.rounded(0.018, 0.01, 0, 0).moved(point -> new Section.Point(point.x() - x, point.y() - y));
        Complex k = new Complex(3000, damping);
        Complex zeta = resistive ? POOR.surfaceImpedance(k) : Complex.ZERO;
        ModalPropagation.Reading closed =
                read(new RectangularWaveguide(section, resistive), 12_000, k, zeta, DOGLEG, STATIONS);
        ModalPropagation.Reading meshed =
                read(new MeshedWaveguide(section, resistive), 3000, k, zeta, DOGLEG, STATIONS);
        assertNear(closed.impedance(1), meshed.impedance(1), 1e-3);
        assertNear(closed.impedance(0), meshed.impedance(0), 1e-3);
        assertEquals(closed.heat(), meshed.heat(), 1e-3 * closed.heat());
    }

    @Test
    void rateIsTheSlopeOfTheImpedance() {
        Complex k = new Complex(5000, 300);
        ModalPropagation.Reading reading = read(
                new RectangularWaveguide(Section.rounded(0.018, 0.01, 0, 0), true),
                4000,
                k,
                POOR.surfaceImpedance(k),
                DOGLEG,
                0.34999,
                0.35,
                0.35001);
        assertNear(reading.impedance(2).minus(reading.impedance(0)).times(1 / 2e-5), reading.rate(1), 1e-5);
    }

    /** To first order in ζ, Gluckstern, van Zeijts and Zotter (Phys. Rev. E 47, 656) give a beam off the axis of a round pipe this factor. */
    @Test
    void offsetInARoundPipeRaisesTheLoss() {
        double radius = 0.01;
        double share = 0.6;
        Section section = Section.rounded(2 * radius, 2 * radius, radius, radius)
                .moved(point -> new Section.Point(point.x() - 0.6 * share * radius, point.y() + 0.8 * share * radius));
        Complex zeta = new Complex(1e-6, -1e-6);
        ModalPropagation.Reading reading = read(
                new MeshedWaveguide(section, true), 0, new Complex(10, 0), zeta, List.of(new Survey.Arc(0, 1, 0)), 1);
        Complex expected = zeta.times(
                Constants.VACUUM_IMPEDANCE / (2 * Math.PI * radius) * (1 + share * share) / (1 - share * share));
        assertNear(expected, reading.impedance(0), 1e-5);
        assertEquals(expected.re(), reading.heat(), 1e-5 * expected.re());
    }

    /** Far down a straight, the wall has absorbed all that the bend radiated. */
    @Test
    void allLossEndsAsHeat() {
        Complex k = new Complex(4000, 0);
        Waveguide waveguide = new RectangularWaveguide(Section.rounded(0.018, 0.01, 0, 0), true);
        Survey.Arc bend = new Survey.Arc(0, 0.2, 1);
        ModalPropagation.Reading near = read(waveguide, 5000, k, POOR.surfaceImpedance(k), List.of(bend), 0.2);
        ModalPropagation.Reading far =
                read(waveguide, 5000, k, POOR.surfaceImpedance(k), List.of(bend, new Survey.Arc(0.2, 30, 0)), 30.2);
        assertEquals(0.5, near.heat() / near.impedance(0).re(), 0.45);
        assertEquals(far.impedance(0).re(), far.heat(), 1e-3 * near.heat());
    }
}
