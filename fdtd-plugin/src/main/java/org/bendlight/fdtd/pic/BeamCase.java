package org.bendlight.fdtd.pic;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.grid.ParticleLayout;
import org.bendlight.api.grid.PoissonSolver;
import org.bendlight.api.grid.PoissonSolver.Surroundings;
import org.bendlight.api.grid.Pusher;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Survey;
import org.bendlight.fdtd.pic.device.DeviceBeam;

/** What a case says about a bunch on a grid, whatever the cells. */
public record BeamCase(
        Beamline beamline,
        Survey survey,
        Chamber chamber,
        Bunch bunch,
        Space space,
        Schemes schemes,
        RunContext context) {
    /** A rigid bunch has no pusher. */
    public record Schemes(
            Optional<Pusher> pusher, Deposition deposition, PoissonSolver poisson, ParticleLayout layout) {}

    /** With the schemes that the case names, or else those that suit it. */
    public static BeamCase of(
            Beamline beamline, Chamber chamber, Bunch bunch, Space space, Assembly assembly, RunContext context) {
        Consumer<Pusher> pushes = pusher -> requireKernel(context, "pusher", pusher.deviceKernel(), DeviceBeam.PUSHER);
        Consumer<Deposition> deposits =
                scheme -> requireKernel(context, "deposition", scheme.deviceKernel(), DeviceBeam.DEPOSITION);
        Schemes schemes = new Schemes(
                bunch.particleCount().isEmpty()
                        ? Optional.empty()
                        : Optional.of(assembly.pick("pusher", Pusher.class, pushes, "boris")),
                assembly.pick("deposition", Deposition.class, deposits, "esirkepov"),
                assembly.pick(
                        "initial-field", PoissonSolver.class, solver -> requireFit(solver, chamber), "sine-transform"),
                assembly.pick("particle-layout", ParticleLayout.class, any -> {}, "uniform"));
        return new BeamCase(beamline, new Survey(beamline), chamber, bunch, space, schemes, context);
    }

    private static void requireKernel(RunContext context, String part, Optional<String> kernel, String wanted) {
        if (context.device().isPresent() && !kernel.equals(Optional.of(wanted))) {
            throw BadInputException.noKernel(part, "This " + part);
        }
    }

    private static void requireFit(PoissonSolver solver, Chamber chamber) {
        Surroundings onBeamline = chamber.isFreeSpace() ? Surroundings.OPEN : Surroundings.PIPE;
        if (!solver.suits(chamber.footprint().isPresent() ? Surroundings.WALLS : onBeamline)) {
            throw BadInputException.unsupported(
                    "initial-field", "It is made for other walls than this chamber has.", "");
        }
    }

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

    public double sigmaZ() {
        return bunch.lineDensity().rms();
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
