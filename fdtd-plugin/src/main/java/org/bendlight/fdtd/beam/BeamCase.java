package org.bendlight.fdtd.beam;

import java.util.Arrays;
import java.util.Optional;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.grid.ParticleLayout;
import org.bendlight.api.grid.PoissonSolver;
import org.bendlight.api.grid.Pusher;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Survey;

/** What a case says about a bunch on a grid, whatever the cells. */
record BeamCase(Beamline beamline, Survey survey, Bunch bunch, Space space, Parts parts, RunContext context) {
    /** A rigid bunch has no pusher. */
    record Parts(Optional<Pusher> pusher, Deposition deposition, PoissonSolver poisson, ParticleLayout layout) {}

    boolean isRigid() {
        return bunch.particleCount().isEmpty();
    }

    double gamma() {
        return bunch.energy().orElseThrow() / bunch.species().restEnergy();
    }

    double beta() {
        return Math.sqrt((gamma() - 1) * (gamma() + 1)) / gamma();
    }

    double sigmaX() {
        return bunch.sigmaX().orElse(0);
    }

    /** Zero in two dimensions. */
    double sigmaY() {
        return space == Space.TWO_D ? 0 : bunch.sigmaY().orElse(0);
    }

    /** How far the bunch reaches along z. */
    double extent() {
        return bunch.lineDensity().extent(1e-8);
    }

    /** The largest angle between the orbit and z. */
    double steepest() {
        return Arrays.stream(survey.magnetEnds())
                .map(s -> Math.abs(survey.heading(s)))
                .max()
                .orElse(0);
    }
}
