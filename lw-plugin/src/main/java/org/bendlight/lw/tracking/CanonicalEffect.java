package org.bendlight.lw.tracking;

import java.util.function.DoubleFunction;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Resumable;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;

/**
 * An effect that acts through potentials. On its stretch the particles carry canonical momenta and the total energy, and whoever looks at
 * them gets the kinetic ones. Only this module's tracker knows how, so this is no part of the SPI.
 */
public interface CanonicalEffect extends Effect {
    /** Starts one pass. */
    Follower follow(Pass pass);

    /** About the memory that it adds to a pass with so many particles, with the copy of them that diagnostics see. */
    double bytes(int particles);

    /** Whether it can show its field at s in the horizontal midplane. */
    boolean showsMidplane(double s);

    @Override
    default Action start(Pass pass) {
        throw BadInputException.unsupported(
                "effects", "This solver cannot track with the potentials of 'csr-3d'.", "Use the solver 'tracking'.");
    }

    /**
     * The bunch at one plane.
     *
     * @param lag ct − s of the reference particle
     */
    record Moment(BunchView bunch, double lag) {}

    /**
     * The next stretch that two kicks cover.
     *
     * @param origin the kicks are the Gauss points in the logarithm of the distance from here; −∞ for those in s
     */
    record Panel(double end, double origin) {}

    /**
     * The field at one plane. The rates of both kicks are means over a slice, and may be asked for until the next field is.
     *
     * @param force changes the canonical coordinates
     * @param toKinetic takes the length for which the force is still owed. Its kick makes canonical coordinates kinetic over the length 1,
     *     and the reverse over −1
     */
    record Field(Kick force, DoubleFunction<Kick> toKinetic) {}

    /** The effect during one pass. Only {@link #record} changes what later calls give. */
    interface Follower extends Resumable {
        /** From where the bunch is. */
        Panel plan(Moment now);

        /** The field, with the bunch kept as a source for what follows. */
        Field record(Moment now);

        /** The field, without keeping the bunch. At the end of the stretch it must be as good as for a kick, and else for a diagnostic. */
        Field look(Moment now, boolean isLast);

        /** The mean dE/ds of the kinetic energy in eV/m, for the slices at these z. */
        double[] rates(Moment now, double[] z);

        /** Es and Ex at points about the centroid, and then the force per charge in the same two directions, all in V/m. */
        double[][] fields(Moment now, double[] along, double[] across);

        /** Called at the end of the pass, as for warnings. */
        void finish();
    }
}
