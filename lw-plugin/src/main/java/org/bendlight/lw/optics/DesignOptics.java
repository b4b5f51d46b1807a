package org.bendlight.lw.optics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.LinearOptics;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.result.Headline;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.ElementMap;

/** What the elements alone do to the design particle and its neighbours. The matrices are central differences of the real maps. */
public final class DesignOptics {
    private static final double STEP = 1e-6;

    /** A second derivative needs a longer step. */
    private static final double WIDE_STEP = 1e-4;

    /** After the design particle come pairs of probes: six for the matrix, and then these. */
    private static final int DISPERSION = 13;

    private static final int SECOND_ORDER = 15;

    /** A magnet earns a warning if the beam's momentum is off the reference by this share. */
    private static final double MISMATCH = 0.05;

    private static final List<Particles.Coordinate> COORDINATES = List.of(Particles.Coordinate.values());

    /** With the design energy along it. */
    public final Orbit orbit;

    /** R56 and T566 in z = R56·δ + T566·δ², with δ = Δp/p at the start and z &gt; 0 at the head. */
    public final List<Headline> headlines;

    private final Lattice lattice;
    private final Species species;
    private final double energy;

    /** Refuses an element that stops the beam. */
    public DesignOptics(Lattice lattice, Beamline beamline, Bunch bunch, RunContext context) {
        this.lattice = lattice;
        species = bunch.species();
        energy = bunch.energy().orElseThrow();
        TestParticles probes = probes();
        double[] positions = new double[lattice.stages().size() + 1];
        double[] energies = new double[positions.length];
        energies[0] = energy;
        boolean warned = false;
        for (int n = 1; n < positions.length; n++) {
            Lattice.Stage stage = lattice.stages().get(n - 1);
            double reference = probes.particles().referenceEnergy();
            if (!warned
                    && Math.abs(energies[n - 1] / reference - 1) > MISMATCH
                    && (stage.element().curvature() != 0 || stage.element().k1() != 0)) {
                warned = true;
                context.warn("At s = " + Dimension.LENGTH.format(stage.start()) + " the beam has "
                        + Dimension.ENERGY.format(energies[n - 1]) + ", but the magnets are set for "
                        + Dimension.ENERGY.format(reference)
                        + ". A cavity before them may lack CHANGE_P0=1, or reference: bunch.");
            }
            requireWorking(stage, energies[n - 1]);
            advance(probes, probes.tuned(stage.map()), 0, stage.element().length());
            positions[n] = stage.end();
            energies[n] = probes.energy(0);
            if (!(Math.min(energies[n], probes.particles().referenceEnergy()) > species.restEnergy()
                    && Double.isFinite(probes.get(Particles.Coordinate.Z)[0]))) {
                throw BadInputException.inCase(
                        stage.entry(),
                        "The beam arrives at s = " + Dimension.LENGTH.format(stage.start()) + " with "
                                + Dimension.ENERGY.format(energies[n - 1]) + ", and "
                                + stage.element().label() + " stops it or turns it back.",
                        "Check the source's energy, and the element's voltage and phase, or its strength.");
            }
        }
        orbit = new Orbit(beamline, positions, energies);
        double[] z = probes.get(Particles.Coordinate.Z);
        double r56 = (z[SECOND_ORDER + 1] - z[SECOND_ORDER]) / (2 * WIDE_STEP);
        double t566 = (z[SECOND_ORDER + 1] + z[SECOND_ORDER] - 2 * z[0]) / (2 * WIDE_STEP * WIDE_STEP);
        headlines = List.of(
                new Headline("r56_m", "R56", r56, Double.NaN, "m"),
                new Headline("t566_m", "T566", t566, Double.NaN, "m"));
    }

    /** An element that scatters may refuse the energy that it gets, as a laser heater off resonance does. */
    private void requireWorking(Lattice.Stage stage, double arriving) {
        try {
            Objects.requireNonNull(stage.map().randomKick(species, arriving));
        } catch (BadInputException fault) {
            throw fault.within(stage.entry());
        }
    }

    private TestParticles probes() {
        TestParticles probes = new TestParticles(species, energy, SECOND_ORDER + 2);
        for (int probe = 1; probe < SECOND_ORDER + 2; probe++) {
            double step = (probe % 2 == 0 ? 1 : -1) * (probe < SECOND_ORDER ? STEP : WIDE_STEP);
            int coordinate = Math.min(5, (probe - 1) / 2);
            probes.get(COORDINATES.get(coordinate))[probe] = coordinate < 5
                    ? step
                    : Math.hypot(species.momentum(energy) * (1 + step), species.restEnergy()) - energy;
        }
        return probes;
    }

    /** The probes of the dispersion are kept in time with the design particle, so that cavities add no chirp to them. */
    private static void advance(TestParticles probes, ElementMap map, double from, double to) {
        probes.advance(map, from, to);
        double[] z = probes.get(Particles.Coordinate.Z);
        Arrays.fill(z, DISPERSION, DISPERSION + 2, z[0]);
    }

    /** At rising positions, from a dispersion at s = 0. Thin elements at one of them come before it, except at the start of a line with a length. */
    public List<LinearOptics.Point> at(double[] s, double[] dispersion) {
        TestParticles probes = probes();
        for (int n = 0; n < dispersion.length; n++) {
            probes.get(COORDINATES.get(n))[DISPERSION] = -STEP * dispersion[n];
            probes.get(COORDINATES.get(n))[DISPERSION + 1] = STEP * dispersion[n];
        }
        List<LinearOptics.Point> points = new ArrayList<>();
        while (points.size() < s.length && s[points.size()] <= 0 && lattice.length() > 0) {
            points.add(point(probes));
        }
        for (Lattice.Stage stage : lattice.stages()) {
            ElementMap map = probes.tuned(stage.map());
            double done = 0;
            while (stage.element().length() > Lattice.SAME_PLACE
                    && points.size() < s.length
                    && s[points.size()] < stage.end() - Lattice.SAME_PLACE) {
                double next = s[points.size()] - stage.start();
                if (next > done + Lattice.SAME_PLACE) {
                    advance(probes, map, done, next);
                    done = next;
                }
                points.add(point(probes));
            }
            advance(probes, map, done, stage.element().length());
        }
        while (points.size() < s.length) {
            points.add(point(probes));
        }
        return points;
    }

    private LinearOptics.Point point(TestParticles probes) {
        double[][] matrix = new double[6][6];
        for (int column = 0; column < 6; column++) {
            double[] difference = difference(probes, 1 + 2 * column);
            for (int row = 0; row < 6; row++) {
                matrix[row][column] = difference[row] / (2 * STEP);
            }
        }
        double[] off = difference(probes, DISPERSION);
        double[] dispersion =
                Arrays.stream(off, 0, 4).map(value -> value / off[5]).toArray();
        return new LinearOptics.Point(matrix, dispersion, probes.energy(0));
    }

    /** Between the two probes of a pair, with the design particle as the reference. */
    private double[] difference(TestParticles probes, int pair) {
        Particles particles = probes.particles();
        double momentum = species.momentum(probes.energy(0));
        double beta = species.beta(probes.energy(0));
        double angles = particles.referenceMomentum() / momentum;
        double[] scales = {1, angles, 1, angles, beta / species.beta(particles.referenceEnergy()), 1 / (beta * momentum)
        };
        List<double[]> values = particles.arrays();
        double[] difference = new double[scales.length];
        Arrays.setAll(difference, n -> scales[n] * (values.get(n)[pair + 1] - values.get(n)[pair]));
        return difference;
    }
}
