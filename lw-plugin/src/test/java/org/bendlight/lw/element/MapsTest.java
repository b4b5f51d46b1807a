package org.bendlight.lw.element;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.lw.optics.TestParticles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The maps against the Lorentz force, integrated by Runge-Kutta, and against closed forms. */
class MapsTest {
    private static final double ENERGY = 50e6;
    private static final double MOMENTUM = Species.ELECTRON.momentum(ENERGY);
    private static final double[] START = {2e-3, -1e-3, -1.5e-3, 8e-4, 0, 5e5};
    private static final Misalignment.Keys IN_PLACE = Misalignment.Keys.NONE;

    /** (Bx, By, Bs) over Bρ at (x, y, s). */
    private interface Field {
        double[] at(double x, double y, double s);
    }

    private static double[] mapped(ElementMap map, double length, double energy, double... start) {
        TestParticles probes = new TestParticles(Species.ELECTRON, energy, 2);
        List<Particles.Coordinate> order = List.of(Particles.Coordinate.values());
        IntStream.range(0, 6).forEach(c -> probes.particles().get(order.get(c))[1] = start[c]);
        probes.advance(probes.tuned(map), 0, length);
        return order.stream()
                .mapToDouble(coordinate -> probes.particles().get(coordinate)[1])
                .toArray();
    }

    private static double[] integrated(Field field, double h, double length, double[] start) {
        double p = Species.ELECTRON.momentum(ENERGY + start[5]) / MOMENTUM;
        OrdinaryEquation force = (s, u) -> {
            double ps = Math.sqrt(p * p - u[1] * u[1] - u[3] * u[3]);
            double way = (1 + h * u[0]) / ps;
            double[] b = field.at(u[0], u[2], s);
            return new double[] {
                u[1] * way,
                h * ps + way * (u[3] * b[2] - ps * b[1]),
                u[3] * way,
                way * (ps * b[0] - u[1] * b[2]),
                1 - way * (1 + u[5] / ENERGY),
                0
            };
        };
        int steps = 8000;
        double step = length / steps;
        double[] u = start.clone();
        for (int n = 0; n < steps; n++) {
            double[] k1 = force.rate(n * step, u);
            double[] k2 = force.rate((n + 0.5) * step, plus(u, step / 2, k1));
            double[] k3 = force.rate((n + 0.5) * step, plus(u, step / 2, k2));
            double[] k4 = force.rate((n + 1) * step, plus(u, step, k3));
            u = plus(plus(plus(plus(u, step / 6, k1), step / 3, k2), step / 3, k3), step / 6, k4);
        }
        return u;
    }

    private interface OrdinaryEquation {
        double[] rate(double s, double[] u);
    }

    private static double[] plus(double[] u, double factor, double[] v) {
        return IntStream.range(0, 6).mapToDouble(i -> u[i] + factor * v[i]).toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, -0.6})
    void bendWithGradientFollowsItsField(double h) {
        double k1 = -1.2;
        double k2 = 25;
        Field field = (x, y, s) ->
                new double[] {k1 * y + k2 * x * y, 1.01 * h + k1 * x - h * k1 * y * y / 2 + k2 * (x * x - y * y) / 2, 0
                };
        Bend bend = TestElements.bend(0.9, h, 0.01, k1, k2);
        assertArrayEquals(integrated(field, h, 0.9, START), mapped(bend, 0.9, ENERGY, START), 2e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, -0.8})
    void uniformBendIsExact(double h) {
        assertArrayEquals(
                integrated((x, y, s) -> new double[] {0, 1.01 * h, 0}, h, 1.1, START),
                mapped(TestElements.bend(1.1, h, 0.01, 0, 0), 1.1, ENERGY, START),
                1e-13);
    }

    /** What it leaves out is of third order in the angles, which reach 4 mrad here. */
    @ParameterizedTest
    @ValueSource(doubles = {3, -3})
    void quadrupoleFollowsItsField(double k1) {
        Quadrupole magnet = new Quadrupole(new Quadrupole.Settings(0.5, k1, IN_PLACE, Optional.empty()));
        double[] expected = integrated((x, y, s) -> new double[] {k1 * y, k1 * x, 0}, 0, 0.5, START);
        double[] found = mapped(magnet, 0.5, ENERGY, START);
        assertArrayEquals(expected, found, 2e-8);
        assertEquals(expected[4], found[4], 1e-10);
    }

    @Test
    void driftIsAStraightLine() {
        assertArrayEquals(
                integrated((x, y, s) -> new double[3], 0, 2, START), mapped(ElementMap.DRIFT, 2, ENERGY, START), 1e-13);
    }

    @Test
    void thinCavityGivesTheCosineOverManyTurns() {
        double beta = Species.ELECTRON.beta(ENERGY);
        Cavity cavity = TestElements.cavity(
                0, 1, 3000, 1, Cavity.Wave.SYNCHRONOUS, Cavity.Timing.MEAN, Ends.NONE, Cavity.Reference.FIXED);
        for (double z = -0.03; z < 0.03; z += 1e-4) {
            assertEquals(Math.cos(1 - 3000 * z / beta), mapped(cavity, 0, ENERGY, 0, 0, 0, 0, z, 0)[5], 3e-13);
        }
    }

    @Test
    void skewAndNormalMultipolesFollowTheirField() {
        Field field = (x, y, s) -> new double[] {
            2e-3 + 3 * x + 80 * x * y + 5000 * (3 * x * x * y - y * y * y) / 6,
            -1e-3 - 3 * y + 40 * (x * x - y * y) + 5000 * (x * x * x - 3 * x * y * y) / 6,
            0
        };
        Multipole magnet = new Multipole(new Multipole.Settings(
                0.5, List.of(-5e-4, 0.0, 40.0, 2500.0), List.of(1e-3, 1.5), IN_PLACE, Optional.empty()));
        assertArrayEquals(integrated(field, 0, 0.5, START), mapped(magnet, 0.5, ENERGY, START), 1e-9);
    }

    /** Its ends are 1 mm long here, with the radial field that keeps the divergence zero. */
    @Test
    void solenoidFollowsAFieldWithSoftEnds() {
        double ks = 2.5;
        double edge = 1e-3;
        Field field = (x, y, s) -> {
            double rise = Math.tanh((s - 0.05) / edge);
            double fall = Math.tanh((s - 0.55) / edge);
            double slope = ks * (fall * fall - rise * rise) / (2 * edge);
            return new double[] {-x * slope / 2, -y * slope / 2, ks * (rise - fall) / 2};
        };
        Solenoid solenoid =
                new Solenoid(new Solenoid.Settings(0.5, Optional.of(ks), Optional.empty(), IN_PLACE, Optional.empty()));
        double[] found = mapped(
                ElementMap.DRIFT,
                0.05,
                ENERGY,
                mapped(solenoid, 0.5, ENERGY, mapped(ElementMap.DRIFT, 0.05, ENERGY, START)));
        assertArrayEquals(integrated(field, 0, 0.6, START), found, 6e-6);
    }

    @Test
    void wigglerIsTheMeanOfItsWiggles() {
        double k = 2 * Math.PI / 0.05;
        double h = 1.2;
        Field field = (x, y, s) ->
                new double[] {0, h * Math.cosh(k * y) * Math.cos(k * s), -h * Math.sinh(k * y) * Math.sin(k * s)};
        double[] start = {0, 0, 2e-4, 0, 0, 5e5};
        Wiggler wiggler = new Wiggler(new Wiggler.Settings(
                1, 0.05, Optional.empty(), Optional.empty(), Optional.of(1 / h), true, IN_PLACE, Optional.empty()));
        double[] expected = integrated(field, 0, 1, start);
        expected[4] -= integrated(field, 0, 1, new double[6])[4];
        double[] found = mapped(wiggler, 1, ENERGY, start);
        assertArrayEquals(Arrays.copyOfRange(expected, 2, 4), Arrays.copyOfRange(found, 2, 4), 2e-7);
        assertEquals(expected[4], found[4], 1e-9);
        assertEquals(
                4 / (3 * Math.PI) * h * h * h,
                wiggler.offOrbitField(MOMENTUM).orElseThrow().meanCurvature(3),
                1e-12);
    }

    @Test
    void softFringeWeakensTheFocusingInY() {
        double psi = 2 * 0.5 * 0.01 * (1 + Math.pow(Math.sin(0.3), 2)) / Math.cos(0.3);
        for (boolean exact : List.of(true, false)) {
            double[] end = mapped(
                    (particles, from, to) -> new PoleFace(0.3, 0.01, 0, exact).enter(particles, 0.5, 0),
                    0,
                    ENERGY,
                    1e-6,
                    0,
                    1e-6,
                    0,
                    0,
                    0);
            assertEquals(0.5 * Math.tan(0.3), end[1] / 1e-6, 1e-5);
            assertEquals(-0.5 * Math.tan(0.3 - psi), end[3] / 1e-6, 1e-5);
        }
    }

    private static Cavity cavity(double voltage, double phase, Cavity.Wave wave) {
        return TestElements.cavity(1, voltage, 27, phase, wave, Cavity.Timing.MEAN, Ends.BOTH, Cavity.Reference.BUNCH);
    }

    /** Equation 13 of Rosenzweig and Serafini, with η = 1. */
    @Test
    void standingWaveHasTheMatrixOfRosenzweigAndSerafini() {
        double before = 200e6;
        double phase = 0.3;
        double gain = 150e6 * Math.cos(phase);
        double alpha = Math.log(1 + gain / before) / (Math.sqrt(8) * Math.cos(phase));
        double[] end = mapped(cavity(150e6, phase, Cavity.Wave.STANDING), 1, before, 1e-6, 0, 0, 1e-6, 0, 0);
        assertEquals(Math.cos(alpha) - Math.sqrt(2) * Math.cos(phase) * Math.sin(alpha), end[0] / 1e-6, 1e-4);
        assertEquals(
                -gain
                        / (before + gain)
                        * (Math.cos(phase) / Math.sqrt(2) + 1 / (Math.sqrt(8) * Math.cos(phase)))
                        * Math.sin(alpha),
                end[1] / 1e-6,
                1e-4);
        assertEquals(Math.sqrt(8) * before / gain * Math.cos(phase) * Math.sin(alpha), end[2] / 1e-6, 1e-4);
    }

    @Test
    void negativePhaseGivesTheHeadLessEnergy() {
        double[] end = mapped(cavity(20e6, -0.5, Cavity.Wave.SYNCHRONOUS), 1, 5e9, 0, 0, 0, 0, 2e-3, 0);
        assertEquals(20e6 * (Math.cos(-0.5 - 27 * 2e-3) - Math.cos(0.5)), end[5], 0.1);
    }

    /** In a wave at c, sin φ − (k/g)·(E − pc) stays constant, where φ grows as the particle falls behind. */
    @Test
    void slowParticleSlipsAsItsInvariantSays() {
        TestParticles probes = new TestParticles(Species.ELECTRON, 2e6, 1);
        probes.advance(probes.tuned(cavity(10e6, -0.2, Cavity.Wave.TRAVELLING)), 0, 1);
        double end = probes.energy(0);
        double reference = probes.particles().referenceEnergy();
        double lag = (2e6 + reference)
                        / (Species.ELECTRON.momentum(2e6) + probes.particles().referenceMomentum())
                - 1
                - probes.particles().get(Particles.Coordinate.Z)[0] / Species.ELECTRON.beta(reference);
        double change = (2e6 - Species.ELECTRON.momentum(2e6)) - (end - Species.ELECTRON.momentum(end));
        assertEquals(27 / 10e6 * change, Math.sin(-0.2 + 27 * lag) - Math.sin(-0.2), 1e-6);
        assertTrue(27 * lag > 0.1);
    }
}
