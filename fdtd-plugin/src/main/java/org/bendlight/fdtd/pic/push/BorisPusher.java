package org.bendlight.fdtd.pic.push;

import java.util.Optional;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.grid.Pusher;
import org.bendlight.fdtd.kernel.Batches;

/**
 * Boris's scheme: half the electric kick, a turn about H by −2·arctan(q·cΔt·|Z0·H|/2γmc²), and the other half. It is of second
 * order, runs backwards exactly, and keeps the energy in a magnetic field.
 *
 * <p>Source: Boris, Proc. Fourth Conf. Numerical Simulation of Plasmas, 3 (1970).
 */
public final class BorisPusher implements Pusher {
    private static final double[] ZEROS = new double[Deposition.BATCH];

    /** The factor on H, and the three components of u after half the turn. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<double[][]> scratch = ThreadLocal.withInitial(() -> new double[4][Deposition.BATCH]);

    @Override
    public void push(Columns momenta, Columns electric, Columns magnetic, double impulse, int count) {
        double[][] space = scratch.get();
        double[] t = space[0];
        boolean flat = momenta.y().length == 0;
        double[] uy = flat ? ZEROS : momenta.y();
        double[] halfY = flat ? ZEROS : space[2];
        kick(momenta, electric, impulse / 2, count);
        Batches.overGamma(impulse / 2, momenta.x(), uy, momenta.z(), count, t);
        Batches.cross(momenta.x(), t, uy, momenta.z(), magnetic.y(), magnetic.z(), count, space[1]);
        Batches.cross(momenta.z(), t, momenta.x(), uy, magnetic.x(), magnetic.y(), count, space[3]);
        if (!flat) {
            Batches.cross(uy, t, momenta.z(), momenta.x(), magnetic.z(), magnetic.x(), count, halfY);
        }
        Batches.doubleAngle(t, magnetic.x(), magnetic.y(), magnetic.z(), count);
        Batches.cross(momenta.x(), t, halfY, space[3], magnetic.y(), magnetic.z(), count, momenta.x());
        Batches.cross(momenta.z(), t, space[1], halfY, magnetic.x(), magnetic.y(), count, momenta.z());
        if (!flat) {
            Batches.cross(uy, t, space[3], space[1], magnetic.z(), magnetic.x(), count, uy);
        }
        kick(momenta, electric, impulse / 2, count);
    }

    @Override
    public Optional<String> deviceKernel() {
        return Optional.of("boris");
    }

    private static void kick(Columns momenta, Columns electric, double factor, int count) {
        Batches.kick(momenta.x(), factor, electric.x(), count);
        Batches.kick(momenta.y(), factor, electric.y(), momenta.y().length == 0 ? 0 : count);
        Batches.kick(momenta.z(), factor, electric.z(), count);
    }
}
