package org.bendlight.lw.microbunching;

import static org.bendlight.api.model.Particles.Coordinate.ENERGY;
import static org.bendlight.api.model.Particles.Coordinate.Z;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.capability.CentralSlice;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.lw.optics.Lattice;
import org.bendlight.lw.optics.TestParticles;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.RectangularCholeskyDecomposition;

/**
 * The linear map R from s = 0 about the centroid of the slice, as central differences of the elements' maps. It takes (x, px/mc, y, py/mc, z, γ) to
 * the same, but with the lead in ct for z. Those stay canonical in cavities. With the initial slope c of the bunch, and the fifth row r of R,
 *
 * <pre>
 *   C = 1/(r·c),     u = C·r,     P = R − (Rc)·uᵀ.
 * </pre>
 *
 * C is the compression. u·X is the z at which the slice started that a particle from X is in now, and P·X is its distance from that slice's centroid.
 */
@SuppressWarnings("EnumOrdinal") // The coordinates lie in vectors and matrices in their order.
final class SliceOptics {
    private static final int SIZE = 6;
    private static final int PROBES = 1 + 2 * SIZE;
    /** Of the position, the slope and the relative energy. */
    private static final double STEP = 1e-6;

    /** The optics at one place. */
    record Map(RealMatrix matrix, double compression, RealVector u, RealMatrix inSlice) {
        /** R⁻¹eₙ: the change at s = 0 that stands for a unit kick to one coordinate here. For the energy, this is the v of the theory. */
        RealVector kickAtStart(int coordinate) {
            RealVector unit = new ArrayRealVector(SIZE);
            unit.setEntry(coordinate, 1);
            return new LUDecomposition(matrix, 0).getSolver().solve(unit);
        }

        /** The slice's covariance here, from the one that it would have had at s = 0. */
        RealMatrix carried(RealMatrix initial) {
            return inSlice.multiply(initial).multiplyTransposed(inSlice);
        }
    }

    private final Species species;
    private final TestParticles probes;
    private final double[] steps = new double[SIZE];
    private final RealVector slope;
    private final RealMatrix initial = MatrixUtils.createRealMatrix(SIZE, SIZE);

    SliceOptics(Species species, double energy, CentralSlice slice) {
        this.species = species;
        probes = new TestParticles(species, energy, PROBES);
        double[] units = units();
        units[Z.ordinal()] = 1;
        slope = new ArrayRealVector(slice.slope()).ebeMultiply(new ArrayRealVector(units));
        for (int n = 0; n < SIZE; n++) {
            double step = n == ENERGY.ordinal() ? STEP * (energy - species.restEnergy()) : STEP;
            double[] values = probes.particles().arrays().get(n);
            Arrays.fill(values, slice.mean()[n]);
            values[1 + 2 * n] -= step;
            values[2 + 2 * n] += step;
            steps[n] = step * units[n];
            for (int m = 0; m < SIZE; m++) {
                initial.setEntry(n, m, slice.covariance()[n][m] * units[n] * units[m]);
            }
        }
    }

    /** What turns the coordinates of {@link Particles} into those of R, here. */
    double[] units() {
        Particles all = probes.particles();
        double momentum = all.referenceMomentum() / species.restEnergy();
        return new double[] {1, momentum, 1, momentum, 1 / species.beta(all.referenceEnergy()), 1 / species.restEnergy()
        };
    }

    /** The slice's covariance at s = 0. */
    RealMatrix initialCovariance() {
        return initial;
    }

    /** The total energy of the slice, in eV. */
    double energy() {
        return probes.energy(0);
    }

    double centroid(Particles.Coordinate coordinate) {
        return probes.get(coordinate)[0];
    }

    Map map() {
        double[] units = units();
        List<double[]> values = probes.particles().arrays();
        RealMatrix matrix = MatrixUtils.createRealMatrix(SIZE, SIZE);
        for (int row = 0; row < SIZE; row++) {
            double[] at = values.get(row);
            for (int column = 0; column < SIZE; column++) {
                matrix.setEntry(
                        row, column, units[row] * (at[2 + 2 * column] - at[1 + 2 * column]) / (2 * steps[column]));
            }
        }
        RealVector tilt = matrix.operate(slope);
        double compression = 1 / tilt.getEntry(Z.ordinal());
        RealVector u = matrix.getRowVector(Z.ordinal()).mapMultiply(compression);
        return new Map(matrix, compression, u, matrix.subtract(tilt.outerProduct(u)));
    }

    /**
     * The map that the slice meets. Cavities are tuned to the slice, and what selects or scatters particles is a drift. An element that makes its
     * optics from the bunch, as a rematch does, gets particles with the second moments of a whole bunch of this initial length.
     */
    ElementMap tuned(ElementMap map, RealMatrix covariance, double length) {
        if (map.isOptical() || !map.dependsOnBunch()) {
            return probes.tuned(map);
        }
        ElementMap tuned = map.tunedTo(BunchShare.whole(
                sigmaPoints(covariance.add(slope.outerProduct(slope).scalarMultiply(length * length)))));
        return tuned.isOptical() ? tuned : ElementMap.DRIFT;
    }

    private Particles sigmaPoints(RealMatrix covariance) {
        RealMatrix scales = MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, SIZE)
                .mapToDouble(n -> Math.sqrt(covariance.getEntry(n, n)) + 1e-100)
                .toArray());
        RealMatrix perScale = MatrixUtils.inverse(scales, 0);
        RealMatrix root = new RectangularCholeskyDecomposition(
                        perScale.multiply(covariance).multiply(perScale), 1e-12)
                .getRootMatrix();
        RealMatrix axes = map().matrix().multiply(scales).multiply(root);
        int rank = axes.getColumnDimension();
        Particles points = probes.particles().picked(2 * rank, any -> 0);
        double[] units = units();
        for (int n = 0; n < SIZE; n++) {
            for (int i = 0; i < 2 * rank; i++) {
                points.arrays().get(n)[i] +=
                        (i % 2 == 0 ? 1 : -1) * Math.sqrt(rank) * axes.getEntry(n, i / 2) / units[n];
            }
        }
        return points;
    }

    void advance(ElementMap tuned, double from, double to) {
        probes.advance(tuned, from, to);
    }

    /** Whether an element moves two particles apart that are at one place. */
    static boolean scatters(Lattice.Stage stage, Species species, double energy) {
        TestParticles twins = new TestParticles(species, energy, 2);
        ElementMap map =
                stage.map().dependsOnBunch() ? stage.map().tunedTo(BunchShare.whole(twins.particles())) : stage.map();
        twins.advance(map, 0, stage.element().length());
        return twins.particles().arrays().stream().anyMatch(values -> Math.abs(values[0] - values[1]) > 0);
    }

    /** Whether the centroid has stopped or turned back. */
    boolean isLost() {
        return !(energy() > species.restEnergy() && Double.isFinite(centroid(Z)));
    }

    /** Adds energy in eV that is the same across the beam: {@code mean} at the centroid, and {@code perLead} more for each metre of ct ahead of it. */
    void kick(double mean, double perLead) {
        double[] z = probes.get(Z);
        double[] energy = probes.get(ENERGY);
        double perZ = perLead * units()[Z.ordinal()];
        Arrays.setAll(energy, i -> energy[i] + mean + perZ * (z[i] - z[0]));
    }
}
