package org.bendlight.fdtd.pic.plan;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Space;
import org.bendlight.fdtd.pic.BeamCase;
import org.bendlight.fdtd.setup.GridRun;

/**
 * Estimates, before a run, the wakes that its grid adds, as shares of the true one. They are good to a factor of about two. Where a chamber
 * shields the bunch, the true wake is a small rest of large fields, and the shares grow.
 *
 * <p>Each false wake is inductive: W = ℓ·λ′/4πε0, with a length ℓ. Wakes here are rms values over the bunch, times 4πε0.
 */
record GridErrors(BeamCase beam, GridRun run) {
    /** The rms of σ²·λ′ over a Gaussian. */
    private static final double SLOPE = 0.175;

    /** The rms of free CSR over L/(ρ²σ⁴)^⅓, with an allowance for the entrance. */
    private static final double FREE = 0.2;

    /** Floor and ceiling shield as side walls do that are this share of the height from the bunch. */
    private static final double HEIGHT_AS_DISTANCE = 0.39;

    /** The cut cells are a dielectric layer of this many θ²Δx/slack. */
    private static final double LAYER = 0.7;

    /** Space charge does not matter while it changes the energy by less than this share. */
    private static final double FAINT = 1e-6;

    private static final int SAMPLES = 64;

    /** A layer δ on a wall at the distance b gives ℓ = 2δ/b for each metre. */
    double wall() {
        if (!beam.chamber().hasSideWalls() || beam.steepest() == 0) {
            return 0;
        }
        double layer = LAYER * run.method().cell().x() / run.method().slack() * alongOrbit(angle -> angle * angle);
        return layer * (nearness(distance(-1)) + nearness(distance(1))) * slope() / trueWake();
    }

    /** Waves that fall behind light act as a finite γ does, whose space charge has ℓ = 1/γ² for each metre. */
    double dispersion() {
        double step = run.timing().step();
        return beam.steepest() == 0
                ? 0
                : 2 * beam.detail() / step * alongOrbit(angle -> Math.abs(lagPerStep(angle, 1))) * slope() / trueWake();
    }

    /** What space charge gets wrong in a bunch that is narrower than a cell: its wake, or the growth of the emittance. A sheet's field hardly depends on its width. */
    double widening() {
        Triple cell = run.method().cell();
        if (beam.space() == Space.TWO_D || (beam.sigmaX() >= cell.x() && beam.sigmaY() >= cell.y())) {
            return 0;
        }
        double size = Math.max(beam.sigmaX() + beam.sigmaY(), 1e-3 * cell.x());
        // The spline spreads the charge over half a cell.
        double wider = (Math.hypot(beam.sigmaX(), cell.x() / 2) + Math.hypot(beam.sigmaY(), cell.y() / 2)) / size;
        double length = run.timing().step() * (double) run.timing().steps();
        double volts = Constants.COULOMB * beam.bunch().charge().orElseThrow();
        double wake = 2 * length / Math.pow(beam.gamma(), 2) * Math.log(wider) * slope();
        double momentum = beam.beta() * beam.gamma();
        double angle = volts
                * length
                / (Math.sqrt(2 * Math.PI)
                        * beam.sigmaZ()
                        * size
                        * beam.bunch().species().restEnergy()
                        * momentum
                        * momentum
                        * beam.gamma());
        double divergence = beam.bunch()
                .spreads()
                .map(spreads -> Math.min(spreads.emittanceX(), spreads.emittanceY()))
                .filter(emittance -> emittance > 0)
                .map(emittance -> 2 * emittance / (momentum * size))
                .orElse(size / (2 * length));
        return Math.max(
                volts * wake < FAINT * beam.bunch().energy().orElseThrow() ? 0 : wake / trueWake(),
                Math.min(1, Math.pow(angle / divergence, 2) / 2) * (1 - 1 / wider));
    }

    /** The phase by which a wave of the bunch's finest structure, at an angle to z, falls behind something of this speed. */
    double lagPerStep(double angle, double beta) {
        double k = 1 / beam.detail();
        double step = run.timing().step();
        Triple wave = new Triple(k * Math.sin(angle), 0, k * Math.cos(angle));
        return beta * k * step
                - run.method().scheme.phasePerStep(wave, run.method().cell(), step);
    }

    /** The integral over the beamline of a function of the orbit's angle to z. */
    private double alongOrbit(DoubleUnaryOperator ofAngle) {
        double piece = beam.beamline().finiteLength() / SAMPLES;
        return piece
                * IntStream.range(0, SAMPLES)
                        .mapToDouble(n -> ofAngle.applyAsDouble(beam.survey().heading((n + 0.5) * piece)))
                        .sum();
    }

    private double slope() {
        return SLOPE / Math.pow(beam.detail(), 2);
    }

    private double distance(int side) {
        return beam.chamber().hasSideWalls()
                ? beam.chamber().reach(side, 0, beam.beamline().finiteLength())
                : Double.POSITIVE_INFINITY;
    }

    /**
     * What stands for 1/b: floor and ceiling take most of the field from a far wall, and a sheet has the height over which CSR is coherent.
     * Nothing comes back from a wall whose echo is too late.
     */
    private double nearness(double distance) {
        double inTime = 1 / (1 + distance * distance / (2 * beam.beamline().finiteLength() * beam.detail()));
        if (beam.space() == Space.TWO_D) {
            double coherent =
                    Math.cbrt(Math.pow(beam.detail(), 2) / beam.beamline().largestCurvature());
            return inTime * Math.PI / (2 * Math.min(distance, coherent));
        }
        double decay = Math.PI * distance / beam.chamber().height();
        double modes = IntStream.iterate(1, n -> n * decay < 10 && n < 1000, n -> n + 2)
                .mapToDouble(n -> Math.pow(Math.cosh(n * decay), -2))
                .sum();
        return inTime * Math.min(1 / distance, 2 * Math.PI / beam.chamber().height() * modes);
    }

    /** CSR, which walls at the distance b cut down to L·b⁴/(ρ²σ⁴), and space charge. */
    private double trueWake() {
        double sigma = beam.detail();
        double floor = beam.space() == Space.TWO_D
                ? Double.POSITIVE_INFINITY
                : HEIGHT_AS_DISTANCE * beam.chamber().height();
        double distance = Math.min(Math.min(distance(-1), distance(1)), floor);
        double radiation = 0;
        for (Element element : beam.beamline().elements()) {
            double bent = Math.pow(element.curvature(), 2) / Math.pow(sigma, 4);
            if (bent > 0) {
                radiation +=
                        element.length() / Math.hypot(1 / (FREE * Math.cbrt(bent)), 1 / (bent * Math.pow(distance, 4)));
            }
        }
        double length = run.timing().step() * (double) run.timing().steps();
        double logarithm = Math.log1p(Math.min(distance, beam.gamma() * sigma)
                / Math.max(run.method().cell().x(), beam.sigmaX() + beam.sigmaY()));
        return Math.hypot(radiation, 2 * length / Math.pow(beam.gamma(), 2) * logarithm * slope());
    }
}
