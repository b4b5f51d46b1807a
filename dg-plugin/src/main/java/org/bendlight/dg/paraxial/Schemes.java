package org.bendlight.dg.paraxial;

import java.util.Optional;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.MatrixDiscretization;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.api.model.Chamber;
import org.bendlight.dg.checks.DeviceCheck;
import org.bendlight.dg.stepper.ExactModes;
import org.bendlight.dg.waveguide.MatrixWaveguide;

/**
 * Picks a case's discretization and stepper, by what they can do in its pipe.
 *
 * @param rates whether a wake's rate is asked for, which takes the modes of a {@link Waveguide}
 * @param drawn whether a cross-section is asked for, which takes a field that is stepped
 */
record Schemes(Pipe pipe, BendSequence orbit, boolean rates, boolean drawn, Assembly assembly, RunContext context) {
    private static final String KEY = "discretization";
    private static final String LEAVE_TO_SOLVER =
            "Remove discretization and stepper, and set the accuracy with tolerance.";

    /** By default, DG serves only a perfect ellipse, and there not a short bunch, whose wake is faster from the modes. */
    SectionDiscretization discretization(boolean shortBunch) {
        boolean prefersDg = pipe.uniform().filter(Chamber::isElliptical).isPresent()
                && !rates
                && (!shortBunch || drawn || assembly.names("stepper"));
        return assembly.pick(KEY, SectionDiscretization.class, this::requireFit, prefersDg ? "dg" : "modal", "dg");
    }

    /** Whether a {@link SteppedSweep} serves the real axis. */
    boolean isStepped(SectionDiscretization scheme) {
        return pipe.wall().isEmpty() && scheme.hasLayout(pipe);
    }

    private boolean needsModes(SectionDiscretization scheme) {
        return rates || !isStepped(scheme);
    }

    /** The modes for a {@link ModalSweep}, if the scheme has any. */
    Optional<Waveguide> waveguide(SectionDiscretization scheme) {
        return scheme instanceof MatrixDiscretization matrices
                ? Optional.of(new MatrixWaveguide(matrices, pipe))
                : scheme.waveguide(pipe);
    }

    private void requireFit(SectionDiscretization scheme) {
        DeviceCheck.require(scheme, context);
        if (needsModes(scheme) && waveguide(scheme).isEmpty()) {
            throw BadInputException.unsupported(
                    KEY,
                    "A resistive wall and wake-rate need the pipe's modes, which it does not give with these keys.",
                    LEAVE_TO_SOLVER);
        }
        if (needsModes(scheme) && scheme.isFixed() && assembly.tolerance().isPresent()) {
            throw BadInputException.inCase(
                    "tolerance",
                    "This discretization gives no error estimate for a fixed resolution.",
                    "Remove one of the two.");
        }
        if (drawn && !(isStepped(scheme) && scheme.hasCrossSection())) {
            throw BadInputException.unsupported(
                    KEY,
                    "It gives no cross-section in this chamber.",
                    "Remove that diagnostic, or take another discretization.");
        }
        if (isStepped(scheme)) {
            scheme.layout(pipe, orbit.lowestCutoff(), 1);
        }
    }

    TimeStepper<?> stepper(SectionDiscretization scheme, SteppedSweep.Demand hardest) {
        return needsModes(scheme)
                ? assembly.pick("stepper", TimeStepper.class, Schemes::requireExact, "eigenmodes")
                : fastestStepper(scheme, hardest);
    }

    /** A {@link ModalSweep} does what this stepper does, for complex frequencies too. It would pass over any other. */
    static boolean followsModes(TimeStepper<?> stepper) {
        return stepper instanceof ExactModes;
    }

    private static void requireExact(TimeStepper<?> stepper) {
        if (!followsModes(stepper)) {
            throw BadInputException.unsupported(
                    "stepper",
                    "In this case the field goes by the pipe's modes, which only 'eigenmodes' follows.",
                    LEAVE_TO_SOLVER);
        }
    }

    /** The one that the case names, or else the fastest for the hardest demand. */
    private TimeStepper<?> fastestStepper(SectionDiscretization discretization, SteppedSweep.Demand hardest) {
        if (context.device().isPresent()) {
            return assembly.pick(
                    "stepper",
                    TimeStepper.class,
                    stepper -> {
                        if (!stepper.needs().equals(RightHandSide.class)) {
                            throw BadInputException.noKernel("stepper", "A stepper that is not explicit");
                        }
                    },
                    "rk4");
        }
        // The second pass, which sets the cost, is about a quarter finer than the first guess.
        double cutoff = 1.25 * Math.max(hardest.cutoff(orbit), orbit.lowestCutoff());
        double phase = hardest.highest() == 0 ? 0 : orbit.length() * orbit.frequency(hardest.highest(), cutoff);
        return discretization.layout(pipe, cutoff, 1).fastest(cutoff, hardest.count(), phase) == Eigenmodes.class
                ? assembly.stepper(discretization.offers(), "eigenmodes", "pade", "rk4")
                : assembly.stepper(discretization.offers(), "pade", "rk4");
    }
}
