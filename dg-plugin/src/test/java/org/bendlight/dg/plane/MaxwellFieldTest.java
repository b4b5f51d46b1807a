package org.bendlight.dg.plane;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.api.model.Wall;
import org.bendlight.dg.element.NodalOperators;
import org.bendlight.dg.stepper.ExplicitSettings;
import org.bendlight.dg.stepper.LowStorageRungeKutta4;
import org.bendlight.dg.stepper.RungeKutta4;
import org.bendlight.mesh.TriangleMesh;
import org.bendlight.mesh.plane.PlaneMesh;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The source-free equations on meshes of the plane, against exact fields and spectra. */
class MaxwellFieldTest {
    private static final ExplicitSettings FREE = new ExplicitSettings(Optional.empty(), Optional.empty());
    private static final TimeStepper<RightHandSide> LSERK = new LowStorageRungeKutta4(FREE);

    /** The ten lowest modes, in GHz, from Bessel cross products: p = 1, 0.1 m long, x from −30 to 50 mm, 50 mm high. */
    private static final Map<Integer, double[]> SECTOR_MODES = Map.of(
            10,
                    new double[] {
                        3.2809736,
                        3.5562811,
                        3.79261129,
                        3.88961596,
                        3.8940948,
                        4.46133749,
                        4.64663719,
                        4.77938715,
                        4.81550775,
                        5.00678884
                    },
            -10,
                    new double[] {
                        3.38691976,
                        3.56746168,
                        3.91740945,
                        4.12629894,
                        4.14651785,
                        4.82035806,
                        4.82516565,
                        5.07648457,
                        5.1250559,
                        5.20800208
                    });

    private record NoBeam() implements LineDensity {
        @Override
        public double at(double z) {
            return 0;
        }

        @Override
        public double slope(double z) {
            return 0;
        }

        @Override
        public Complex spectrum(double k) {
            return Complex.ZERO;
        }

        @Override
        public double rms() {
            return 1;
        }

        @Override
        public double extent(double share) {
            return 1;
        }

        @Override
        public double bandwidth(double share) {
            return 1;
        }
    }

    /** A closed cavity from s = {@code from} to {@code to}, inside one long bend. */
    private record Cavity(Survey survey, Chamber.Flat chamber, double from, double to, double alpha) {
        PlaneField field(int order, double size, boolean upwind) {
            TriangleMesh mesh = PlaneMesh.generate(chamber, new double[0], from, to, size, size)
                    .triangles();
            PlaneDiscretization.Problem problem = new PlaneDiscretization.Problem(
                    survey, chamber, new NoBeam(), -1, alpha, from, to, Double.POSITIVE_INFINITY, 1, 1e-3);
            PlaneField field = new PlaneField(
                    new WindowBuffer(mesh, new ElementOrder(mesh), NodalOperators.of(order), problem, 0),
                    new PlaneLayout.Scheme(upwind, true, false),
                    RunContext.QUIET);
            field.moveWindow(-9, 9);
            return field;
        }
    }

    private static Survey bend(double curvature) {
        return new Survey(new Beamline(List.of(IdealMagnet.bend(1, curvature))));
    }

    private static Wall wall(double... sAndX) {
        return Wall.through(IntStream.range(0, sAndX.length / 2)
                .mapToObj(i -> new PlanePoint(sAndX[2 * i], sAndX[2 * i + 1]))
                .toList());
    }

    private static void advance(PlaneField field, double time, double courant) {
        long steps = (long) Math.ceil(time / (courant * LSERK.stableStep(field)));
        LSERK.start(field, time / steps).advance(0, steps);
    }

    private static double[] blob(double s, double x, int side) {
        double f = Math.exp(-(Math.pow(s - 0.168, 2) + Math.pow(x - 0.021, 2)) / 3e-4);
        return new double[] {0.3 * f, -f, f, 0.5 * f, 0.2 * f, f};
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {10, -10})
    void sectorCavityRingsAtItsBesselFrequencies(int curvature) {
        Chamber.Flat chamber = new Chamber.Walled(0.05, wall(0, -0.03), wall(0, 0.05));
        PlaneField field = new Cavity(bend(curvature), chamber, 0.1, 0.2, Math.PI / 0.05).field(4, 0.02, true);
        field.load(0, MaxwellFieldTest::blob);
        double interval = 0.012;
        double[][] signals = new double[4][2500];
        for (int n = 0; n < signals[0].length; n++) {
            advance(field, interval, 1);
            double[][] probe = field.sample(0, new double[] {0.113, 0.187}, new double[] {-0.017, -0.017});
            double window = Math.pow(Math.sin(Math.PI * n / signals[0].length), 2);
            // Modes whose frequencies come close differ in their symmetry in s, or in having Ey or Hy.
            for (int i = 0; i < signals.length; i++) {
                double[] pair = probe[i < 2 ? 2 : 5];
                signals[i][n] = window * (pair[0] + (i % 2 == 0 ? 1 : -1) * pair[1]);
            }
        }
        for (double gigahertz : SECTOR_MODES.get(curvature)) {
            double phase = 2e9 * Math.PI * gigahertz / Constants.SPEED_OF_LIGHT * interval;

            assertTrue(
                    Arrays.stream(signals)
                            .anyMatch(signal -> strength(signal, phase) > 0.1
                                    && strength(signal, phase)
                                            > Math.max(
                                                    strength(signal, phase * 1.0002),
                                                    strength(signal, phase * 0.9998))),
                    "no peak within 1e-4 of " + gigahertz);
        }
    }

    private static double strength(double[] signal, double phase) {
        return IntStream.range(0, signal.length)
                .mapToObj(n -> Complex.phasor(phase * n).times(signal[n]))
                .reduce(Complex.ZERO, Complex::plus)
                .abs();
    }

    /** A wave packet along the chord of the orbit at s = 0.2 m, between straight walls parallel to that chord. */
    private record Guide(double curvature) {
        static final double ALPHA = 30;

        PlanePoint global(double along, double across) {
            PlanePoint centre = bend(curvature).toGlobal(0.2, 0);
            double heading = -0.2 * curvature;
            return new PlanePoint(
                    centre.along() + along * Math.cos(heading) - across * Math.sin(heading),
                    centre.across() + along * Math.sin(heading) + across * Math.cos(heading));
        }

        Wall wall(double across) {
            Survey survey = bend(curvature);
            Wall.Piece line = Wall.Piece.line(global(-0.15, across), global(0.15, across));
            Wall.Piece image = t -> survey.toBeam(line.at(t));
            return new Wall(image.at(0), List.of(image));
        }

        double[] exact(double s, double x, double time) {
            double turn = curvature * (s - 0.2);
            double z = curvature == 0 ? s - 0.2 : (1 / curvature + x) * Math.sin(turn);
            double e = 0;
            double hy = 0;
            double hz = 0;
            for (double k = -400; k <= 500; k += 5) {
                double omega = Math.hypot(k, ALPHA);
                double weight = Math.exp(-Math.pow((k - 50) * 0.018, 2) / 2) / 28;

                e += weight * Math.cos(k * z) * Math.cos(omega * time);
                hy += weight * k / omega * Math.sin(k * z) * Math.sin(omega * time);
                hz += weight * ALPHA / omega * Math.cos(k * z) * Math.sin(omega * time);
            }
            return new double[] {
                -e * Math.sin(turn), e * Math.cos(turn), 0, hz * Math.cos(turn), hz * Math.sin(turn), hy
            };
        }

        double error(int order, double size) {
            Chamber.Flat chamber = new Chamber.Walled(0.1, wall(-0.02), wall(0.04));
            PlaneField field = new Cavity(bend(curvature), chamber, 0.04, 0.36, ALPHA).field(order, size, true);
            field.load(0, (s, x, side) -> exact(s, x, 0));
            advance(field, 0.03, 0.7);
            Random random = new Random(1);
            double[] s = random.doubles(400, 0.14, 0.26).toArray();
            double[] x = random.doubles(400, -0.012, 0.035).toArray();
            double[][] found = field.sample(0, s, x);
            return Math.sqrt(IntStream.range(0, s.length)
                    .mapToDouble(i -> {
                        double[] wanted = exact(s[i], x[i], 0.03);
                        return IntStream.range(0, 6)
                                .mapToDouble(f -> Math.pow(found[f][i] - wanted[f], 2))
                                .sum();
                    })
                    .sum());
        }
    }

    /** Seen from a bent orbit, the straight walls are curved and slanted, so η enters their normal. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"2, 0", "4, 0", "2, 2.5", "3, 2.5", "4, 2.5"})
    void convergesAtOrderNPlusOne(int order, double curvature) {
        Guide guide = new Guide(curvature);
        double measured = Math.log(guide.error(order, 0.01) / guide.error(order, 0.005)) / Math.log(2);
        assertEquals(order + 1, measured, 0.45);
    }

    private static Cavity slanted(double curvature) {
        return new Cavity(
                bend(curvature),
                new Chamber.Walled(0.05, wall(0.12, -0.03, 0.18, -0.01), wall(0.14, 0.02, 0.14, 0.04, 0.19, 0.05)),
                0.1,
                0.2,
                60);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(doubles = {8, -8})
    void centralFluxKeepsTheEnergyAtASlantedWallInABend(double curvature) {
        PlaneField field = slanted(curvature).field(4, 0.008, false);
        field.load(
                0,
                (s, x, side) -> DoubleStream.of(0.3, -1, 1, 0.5, 0.2, 1)
                        .map(size -> size * Math.exp(-(Math.pow(s - 0.135, 2) + x * x) / 5e-5))
                        .toArray());
        double before = field.energy(0);
        advance(field, 0.15, 0.5);
        assertEquals(1, field.energy(0) / before, 1e-4);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 6, 8})
    void noiseDoesNotGrowAtTheLongestStep(int order) {
        for (TimeStepper<RightHandSide> stepper : List.of(LSERK, new RungeKutta4(FREE))) {
            for (boolean upwind : new boolean[] {true, false}) {
                Cavity plain = new Cavity(bend(0), new Chamber.Rectangular(0.1, 0.05), 0.1, 0.2, 60);
                for (Cavity cavity : List.of(slanted(8), plain)) {
                    PlaneField field = cavity.field(order, 0.02, upwind);
                    Random random = new Random(order);
                    field.load(0, (s, x, side) -> random.doubles(6, -1, 1).toArray());
                    double before = field.energy(0);
                    stepper.start(field, stepper.stableStep(field)).advance(0, 200);
                    // The energy is a norm only to the order of the scheme where η or the Jacobian varies.
                    assertTrue(field.energy(0) < (upwind || cavity.equals(plain) ? 1 : 1.2) * before);
                }
            }
        }
    }

    @Test
    void noiseDecaysWhereEtaHalvesAcrossAnElement() {
        Chamber.Flat chamber = new Chamber.Walled(0.05, wall(0, -0.03), wall(0, 0.05));
        PlaneField field = new Cavity(bend(-10), chamber, 0.1, 0.2, 60).field(8, 0.035, true);
        Random random = new Random(1);
        field.load(0, (s, x, side) -> random.doubles(6, -1, 1).toArray());
        advance(field, 2, 1);
        double before = field.energy(0);
        advance(field, 2, 1);
        assertTrue(field.energy(0) < before);
    }
}
