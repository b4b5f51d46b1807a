package org.bendlight.lw.tracking;

import java.util.Optional;
import org.bendlight.api.Archive;
import org.bendlight.api.tracking.CanonicalAction;
import org.bendlight.api.tracking.CanonicalKick;
import org.bendlight.api.tracking.Kick;
import org.bendlight.lw.optics.Lattice;

/**
 * The Gauss rule of two points, in canonical coordinates. The force on these is large and the potentials take most of it back, so a lower
 * order would not do. Stations cut no step, and so change no result.
 */
@SuppressWarnings("EnumOrdinal") // The phases follow each other in their order.
final class GaussIntegrator extends EffectIntegrator {

    /** What is due at the next stop. Checkpoints hold the ordinal. */
    private enum Phase {
        ENTER,
        FIRST_KICK,
        SECOND_KICK,
        STEP_END,
        LEFT
    }

    private final CanonicalAction canonical;
    private Phase phase = Phase.ENTER;

    /** For the present step: the places of its kicks and its end, and up to where the force has been given before each. */
    private final double[] stops = new double[3];

    private final double[] given = new double[3];

    GaussIntegrator(CanonicalAction action, TrackingPass pass, double from, double to) {
        super(action, pass, from, to);
        canonical = action;
    }

    private boolean isInside() {
        return phase != Phase.ENTER && phase != Phase.LEFT;
    }

    /** The index of the next of the step's stops. */
    private int next() {
        return phase.ordinal() - Phase.FIRST_KICK.ordinal();
    }

    @Override
    double nextStop() {
        return isInside() ? stops[next()] : phase == Phase.ENTER ? from : Double.POSITIVE_INFINITY;
    }

    @Override
    void stop() {
        if (phase == Phase.ENTER) {
            addPotentials(canonical.kick(pass.bunch()), 1);
            planStep(from);
        } else if (phase != Phase.STEP_END) {
            pass.kick(
                    canonical.kick(pass.bunch()),
                    given[next() + 1] - given[next()],
                    Tracker.mix(pass.seed(), Double.doubleToLongBits(nextStop())));
            phase = Phase.values()[phase.ordinal() + 1];
        } else if (stops[2] < to - Lattice.SAME_PLACE) {
            planStep(stops[2]);
        } else {
            addPotentials(canonical.look(pass.bunch()), -1);
            phase = Phase.LEFT;
        }
    }

    private void addPotentials(CanonicalKick field, double sign) {
        pass.recorder().addToWakes(field::potential, sign);
        pass.bunch().kick(field::addPotentials, sign, 0);
    }

    private void planStep(double start) {
        CanonicalAction.Step step = canonical.nextStep(pass.bunch(), pass.refinement());
        double end = Math.min(to, step.end());
        requireLength(step.end() > start, start);
        CanonicalAction.Step taken = new CanonicalAction.Step(end, step.pole());
        stops[0] = taken.kick(start, 0);
        stops[1] = taken.kick(start, 1);
        stops[2] = end;
        given[0] = start;
        given[1] = start + taken.firstShare(start) * (end - start);
        given[2] = end;
        phase = Phase.FIRST_KICK;
    }

    @Override
    void leaveIfDue() {
        if (isInside() && to <= pass.bunch().s() + Lattice.SAME_PLACE) {
            kickIfDue();
        }
    }

    /** Between the kicks, the force has been given a little too far or not far enough. The present field makes up for that. */
    @Override
    Optional<Kick> toKinetic() {
        if (!isInside()) {
            return Optional.empty();
        }
        CanonicalKick field = canonical.look(pass.bunch());
        double owed = pass.bunch().s() - given[next()];
        return Optional.of((particles, sign) -> field.toKinetic(particles, owed, sign));
    }

    /** A stretch that reaches the end of the beamline is never left, and the wakes still hold its potential. */
    @Override
    void finish() {
        if (isInside()) {
            pass.recorder().addToWakes(z -> canonical.look(pass.bunch()).potential(z), -1);
        }
        super.finish();
    }

    @Override
    public void transfer(Archive archive) {
        phase = Phase.values()[archive.count(phase.ordinal())];
        archive.fill(stops);
        archive.fill(given);
        action.transfer(archive);
    }
}
