package org.bendlight.api.tracking;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.Archive;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Resumable;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/**
 * A force that the bunch feels besides those of the elements. The solver gives it steps of its own, and lets it kick in the middle
 * of each, which is of second order in their length. The force may depend on all coordinates. An effect that works with potentials
 * starts a {@link CanonicalAction}.
 */
public interface Effect {
    String COHERENT_RADIATION = "coherent radiation";
    String TRANSVERSE_FORCE = "transverse force";
    String RESISTIVE_WALL = "resistive wall";
    String SPACE_CHARGE = "space charge";
    String INCOHERENT_RADIATION = "incoherent radiation";
    String INTRABEAM_SCATTERING = "intrabeam scattering";

    /** The forces that it accounts for: those above, or others. Two effects that share one on the same stretch are refused. */
    Set<String> forces();

    /** Where it acts. */
    default Stretch stretch() {
        return Stretch.WHOLE;
    }

    /** Its part of {@link org.bendlight.api.Solver#work} for one pass. The default is that of a hundred kicks from the line density. */
    default double work(int particles) {
        return 100 * (3e-4 + 2e-8 * particles);
    }

    /** The memory that it adds to a pass, in bytes. For a {@link CanonicalAction}, that includes 48 for the kinetic copy of each particle. */
    default double bytes(int particles) {
        return 0;
    }

    /** Whether its action gives a {@link Action#midplaneField} at s. */
    default boolean hasMidplaneField(double s) {
        return false;
    }

    /**
     * Looks at the case once before the run, without heavy work.
     *
     * @param chosen whether the run has chosen it, by its {@link EffectCriteria}, and not the user
     * @throws BadInputException if what the bunch will need of it is out of reach
     */
    default void check(Preview preview, boolean chosen) {}

    /** Starts one pass of a bunch along the beamline. All that changes belongs in the result. */
    Action start(Pass pass);

    /**
     * Its impedance and its heating, for the solver {@code microbunching}. That refuses an effect without them.
     *
     * @param path as in {@link Pass#path}
     * @param level 0, 1 and so on for results that converge. At −1 a rough result will do, and must be quick
     */
    default Optional<LinearResponse> linearResponse(Orbit path, int level) {
        return Optional.empty();
    }

    /** The keys of an effect that may be confined to a part of the beamline. */
    record Stretch(
            @Key(value = "where on the beamline it starts to act", unit = Dimension.LENGTH, byDefault = "0 m", min = 0)
            double from,

            @Key(
                    value = "where it ends",
                    unit = Dimension.LENGTH,
                    byDefault = "infinite",
                    positive = true,
                    mayBeInfinite = true)
            double to) {
        public static final Stretch WHOLE = new Stretch(0, Double.POSITIVE_INFINITY);

        public Stretch {
            if (to <= from) {
                throw BadInputException.atKey("to", "The stretch ends before it starts.", "Keep from below to.");
            }
        }
    }

    /** What is known before the bunch starts. The solver implements it, and later versions may add methods. */
    interface Pass {
        /** With the energy that the bunch has by design, without any effect. */
        Orbit orbit();

        /** The path of the bunch's centroid, which field errors, kickers and displaced magnets bend away from the {@link #orbit}. */
        default Orbit path() {
            return orbit();
        }

        /** The forces of all effects of the case. */
        Set<String> forces();

        /** Whether this is a second pass with half the steps, whose only use is to judge the first. It should give no warnings. */
        boolean isCheck();
    }

    /** An effect during one pass. It may keep a history, which then has to go into checkpoints. */
    interface Action extends Resumable {
        /** The longest step from s. The bunch is as it was at the last kick, or at the start of the stretch. */
        double longestStep(double s, BunchView bunch);

        /** The first position beyond s at which the force jumps. No step crosses it. */
        default double nextJump(double s) {
            return Double.POSITIVE_INFINITY;
        }

        /** The force where the bunch is. The default of {@link #rates} asks for it between two steps, and then it is not applied. */
        Kick kick(BunchView bunch);

        /** The {@link Kick#rates} of the kinetic energy, for the diagnostic wake-rate. */
        default double[] rates(BunchView bunch, double[] z) {
            return kick(bunch).rates(z);
        }

        /** For the diagnostics field-line and field-map, at points that lie so far from the centroid along its velocity and towards +x. */
        default Optional<MidplaneField> midplaneField(BunchView bunch, double[] along, double[] across) {
            return Optional.empty();
        }

        /** Parts of its force that take steps of their own on the same stretch. The solver asks once, and treats each as an action. */
        default List<Action> companions() {
            return List.of();
        }

        /** Called at the end of the pass, as for warnings. */
        default void finish() {}

        @Override
        default void transfer(Archive archive) {}
    }
}
