package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.SLOPE;
import static org.bendlight.lw.csr3d.PlaneParticles.X;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.bendlight.api.RunFailedException;
import org.bendlight.lw.csr3d.Potentials.Quantity;
import org.bendlight.lw.lienardwiechert.Speed;

/**
 * The kinetic forces and the electric field, for diagnostics. With d/ds along the witness's path,
 *
 * <pre>
 *   dE/ds = T ∂V/∂τ − dφ/ds      Fx = −∂V/∂x − (dAx/ds − κAs)/T      Ex = −∂φ/∂x − ∂Ax/∂τ
 * </pre>
 *
 * The derivatives along the path are backward differences of second order.
 *
 * @param planes the present one, and those one and two steps before it
 */
record LorentzForce(List<SelfField> planes, double step) {
    /** The witnesses of a map go in parts of this many, which bounds the memory. */
    private static final int PART = 4096;

    private SelfField present() {
        return planes.get(0);
    }

    /** The potentials at each plane, for witnesses that keep their slope to the orbit and have the bunch's speed. */
    private Potentials[] along(Witnesses witnesses, boolean flowing) {
        Envelope now = present().envelope();
        Speed speed = Speed.of(now.gamma());
        double curvature = present().curvature();
        Potentials[] found = new Potentials[planes.size()];
        for (int n = 0; n < found.length; n++) {
            double back = n * step;
            double earlier = now.delay() - planes.get(n).envelope().delay();
            Witnesses moved = witnesses.part(0, witnesses.count());
            for (int i = 0; i < moved.count(); i++) {
                double slope = witnesses.slope()[i];
                double spread =
                        flowing ? now.deviation(witnesses.tau()[i], witnesses.x()[i]) : 0;
                double delta = now.mean()[PlaneParticles.DELTA] + spread;
                double turning =
                        flowing ? curvature * (delta - curvature * witnesses.x()[i]) : 0;
                double x = witnesses.x()[i] - slope * back / 2;
                double slowness =
                        speed.lag() + curvature * x + slope * slope / 2 - spread / (speed.gamma() * speed.gamma());
                moved.x()[i] -= back * (slope - turning * back / 2);
                moved.slope()[i] -= back * turning;
                moved.tau()[i] += earlier - back * slowness / speed.beta();
            }
            found[n] = planes.get(n).at(moved);
        }
        return found;
    }

    private double derivative(IntToDoubleFunction atPlane) {
        return (3 * atPlane.applyAsDouble(0) - 4 * atPlane.applyAsDouble(1) + atPlane.applyAsDouble(2)) / (2 * step);
    }

    /** The mean dE/ds of the slices at these z. */
    double[] rates(double[] z) {
        return present().sliceMeans(z, witnesses -> {
            Potentials[] found = along(witnesses, true);
            return i -> present().time(witnesses.x()[i]) * found[0].mean(Quantity.V_TAU, i)
                    - derivative(n -> found[n].mean(Quantity.PHI, i));
        });
    }

    /**
     * At the centroid's height, for points at these distances from it: Es and Ex, and the force on a particle that moves as the centroid
     * does, in the same two directions. All are in eV/m. The bunch must not change much within those distances.
     */
    double[][] fields(double[] along, double[] across) {
        Envelope now = present().envelope();
        double beta = Speed.of(now.gamma()).beta();
        double curvature = present().curvature();
        double slope = now.mean()[SLOPE];
        Witnesses all = new Witnesses(new double[along.length], new double[along.length], new double[along.length]);
        Arrays.setAll(all.tau(), i -> -along[i] / beta);
        Arrays.setAll(all.x(), i -> now.mean()[X] + across[i] + curvature * along[i] * along[i] / 2);
        Arrays.fill(all.slope(), slope);
        if (!Arrays.stream(all.tau()).allMatch(tau -> present().reaches(tau / now.length()))) {
            throw new RunFailedException(
                    "In a pipe, 'csr-3d' knows the field only within six rms lengths of the bunch's centre."
                            + " Narrow the diagnostic's z, or give the effect side-walls: false.");
        }
        double[][] fields = new double[4][along.length];
        for (int first = 0; first < along.length; first += PART) {
            Witnesses part = all.part(first, Math.min(along.length, first + PART));
            Potentials[] found = along(part, false);
            for (int n = 0; n < part.count(); n++) {
                int i = n;
                double time = present().time(part.x()[i]);
                double forward = (time * found[0].at(Quantity.V_TAU, i, 0)
                                - derivative(plane -> found[plane].at(Quantity.PHI, i, 0)))
                        / (time * beta);
                double parallel = found[0].at(Quantity.PHI, i, 0) - found[0].at(Quantity.V, i, 0);
                double sideways = -found[0].at(Quantity.PHI_X, i, 0) - found[0].at(Quantity.ACROSS_TAU, i, 0) / beta;

                // The orbit at a point ahead has turned against the centroid's velocity.
                fields[0][first + i] = forward + curvature * along[first + i] * sideways;
                fields[1][first + i] = sideways - curvature * along[first + i] * forward;
                fields[2][first + i] = forward;
                fields[3][first + i] = -found[0].at(Quantity.V_X, i, 0)
                        - (derivative(plane -> found[plane].at(Quantity.ACROSS, i, 0)) - curvature * parallel)
                                / (beta * time);
            }
        }
        return fields;
    }
}
