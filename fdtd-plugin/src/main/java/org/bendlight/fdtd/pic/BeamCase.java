package org.bendlight.fdtd.pic;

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
public record BeamCase(
        Beamline beamline, Survey survey, Bunch bunch, Space space, Schemes schemes, RunContext context) {
    /** A rigid bunch has no pusher. */
    public record Schemes(
            Optional<Pusher> pusher, Deposition deposition, PoissonSolver poisson, ParticleLayout layout) {}

    public boolean isRigid() {
        return bunch.particleCount().isEmpty();
    }

    public double gamma() {
        return bunch.energy().orElseThrow() / bunch.species().restEnergy();
    }

    public double beta() {
        return Math.sqrt((gamma() - 1) * (gamma() + 1)) / gamma();
    }

    public double sigmaX() {
        return bunch.sigmaX().orElse(0);
    }

    /** Zero in two dimensions. */
    public double sigmaY() {
        return space == Space.TWO_D ? 0 : bunch.sigmaY().orElse(0);
    }

    /** How far the bunch reaches along z. */
    public double extent() {
        return bunch.lineDensity().extent(1e-8);
    }

    /** The rms length of a Gaussian with the bunch's bandwidth. */
    public double detail() {
        return Math.sqrt(-2 * Math.log(1e-3)) / bunch.lineDensity().bandwidth(1e-3);
    }

    /** The largest angle between the orbit and z. */
    public double steepest() {
        return Arrays.stream(survey.magnetEnds())
                .map(s -> Math.abs(survey.heading(s)))
                .max()
                .orElse(0);
    }
}
