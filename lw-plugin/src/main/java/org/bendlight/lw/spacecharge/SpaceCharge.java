package org.bendlight.lw.spacecharge;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.bendlight.api.Archive;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.BeamSlice;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.ChosenBy;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.LinearResponse;
import org.bendlight.lw.linefield.BeamSize;
import org.bendlight.lw.linefield.GreenFunction;
import org.bendlight.lw.linefield.LineField;
import org.bendlight.lw.linefield.LineKicks;
import org.bendlight.lw.linefield.LogarithmicRate;
import org.bendlight.lw.linefield.RealFft;
import org.bendlight.lw.linefield.RippleImpedance;
import org.bendlight.lw.linefield.StepLimits;
import org.bendlight.lw.quadrature.GaussPanels;
import org.hipparchus.special.Erf;

/**
 * Longitudinal space charge, as a mean over a round Gaussian slice of rms radius σ:
 *
 * <pre>
 *   Z′(k) = i·Z₀·k/(4πβγ²) · exp(ξ²)·E₁(ξ²),     ξ = kσ/γ.
 * </pre>
 *
 * In real space this is E(z) = −Q/(4πε₀γ²) ∫ λ′(z − ζ)·g(ζ) dζ, where g = (√π/2a)·exp(x²)·erfc(x) with a = σ/γ and x = |ζ|/2a is the
 * potential between two slices. σ is the mean of the core's slice sizes along their principal axes. The head gains energy.
 *
 * <p>Walls add c·exp(−3cζ/4)/(1 − exp(−cζ)) − 1/ζ to g, with c = 3.326·γ/b for the {@link ConformalRadius} b. That is the sum over the modes of a
 * round pipe, with evenly spaced cut-offs. The factor makes it exact for a long bunch in any chamber.
 *
 * <p>Source: Venturini, Phys. Rev. ST Accel. Beams 11, 034401 (2008), discusses such line models and their limits.
 */
@ChosenBy(SpaceChargeCriteria.class)
public final class SpaceCharge implements Effect {
    /** The most by which the logarithm of the field should change in a step. */
    private static final double CHANGE = 0.05;

    /** The phase of the fastest plasma oscillation in a step. */
    private static final double PLASMA_PHASE = 0.2;

    /** The transverse force earns a warning if it would shift the betatron phase by this much. */
    private static final double TRANSVERSE_PHASE = 0.1;

    /** c·b/γ, which is 2·exp(−ψ(¾) − γₑ). */
    private static final double MODE_SPACING = 3.326;

    /** The keys of this effect. */
    public record Settings(
            @Key(
                    value = "longest step between kicks; by default it follows the beam's size, length and energy",
                    unit = Dimension.LENGTH,
                    positive = true,
                    finer = Finer.WHEN_SMALLER)
            Optional<Double> step,

            @Key(
                    value = "whether the chamber's walls screen it; beside csr-1d, set image-space-charge: false there",
                    byDefault = "false")
            boolean walls,

            @Key(inline = true) Stretch stretch) {}

    private final Settings settings;
    private final double length;
    private final Chamber screen;
    private final RunContext context;
    private final RealFft fft;
    private final GaussPanels panels = new GaussPanels(4);

    public SpaceCharge(
            Settings settings, Beamline beamline, Chamber chamber, Optional<Source> source, RunContext context) {
        screen = settings.walls() ? chamber : new Chamber.FreeSpace();
        this.settings = settings;
        this.context = context;
        fft = new RealFft(context);
        length = Math.min(beamline.finiteLength(), settings.stretch().to())
                - settings.stretch().from();
        StepLimits.requireFewSteps(settings.step(), length);
        if (Bunch.of(source).filter(bunch -> !hasWidth(bunch)).isPresent()) {
            throw BadInputException.inCase(
                    "source",
                    "Space charge needs the bunch's width and height.",
                    "Add sigma-x and sigma-y, or twiss-x and twiss-y.");
        }
    }

    static boolean hasWidth(Bunch bunch) {
        return bunch.sigmaX().orElse(0) + bunch.sigmaY().orElse(0) > 0;
    }

    @Override
    public Set<String> forces() {
        return Set.of(SPACE_CHARGE);
    }

    @Override
    public Stretch stretch() {
        return settings.stretch();
    }

    /** exp(x²)·erfc(x), from its continued fraction where that is quick. */
    static double scaledErfc(double x) {
        if (x < 3) {
            return Math.exp(x * x) * Erf.erfc(x);
        }
        double fraction = x;
        for (int n = x < 8 ? 20 : 6; n > 0; n--) {
            fraction = x + n / (2 * fraction);
        }
        return 1 / (Math.sqrt(Math.PI) * fraction);
    }

    /** The walls' part of g. */
    static double images(double slip, double spacing) {
        double u = spacing * slip;
        return u < 1e-4 ? -spacing / 4 : -spacing * Math.exp(-0.75 * u) / Math.expm1(-u) - 1 / slip;
    }

    /** The potential has a cusp at ζ = 0, towards which the panels shrink. */
    private LineField.Response response(double radius, double gamma, double wall) {
        double a = radius / gamma;
        double factor = -Constants.COULOMB / (gamma * gamma);
        double spacing = MODE_SPACING * gamma / wall;
        DoubleUnaryOperator potential = slip ->
                Math.sqrt(Math.PI) / (2 * a) * scaledErfc(slip / (2 * a)) + (spacing > 0 ? images(slip, spacing) : 0);
        return kernel -> {
            GaussPanels.Judge judge = (near, far) ->
                    GaussPanels.Verdict.takeIf(far - near <= Math.min(4 * kernel.spacing(near), Math.max(a, near)));
            // The potential is even, so one integral serves both signs of ζ.
            List<GaussPanels.Panel> pieces = GaussPanels.panels(
                    Math.max(0, Math.max(kernel.low(), -kernel.high())),
                    Math.max(kernel.high(), -kernel.low()),
                    (near, far) -> GaussPanels.Verdict.takeIf(far - near <= GreenFunction.PART * kernel.spacing(near)));
            kernel.inParts(
                    pieces.size(),
                    (part, n) ->
                            panels.integrate(pieces.get(n).from(), pieces.get(n).to(), judge, (slip, weight) -> {
                                double onSlope = factor * weight * potential.applyAsDouble(slip);
                                part.spread(slip, 0, onSlope);
                                part.spread(-slip, 0, onSlope);
                            }));
        };
    }

    @Override
    public Action start(Pass pass) {
        return start(pass, LineKicks.WHOLE);
    }

    /** For a part of the line density. */
    public Action start(Pass pass, LineKicks kicks) {
        return new Repelling(pass, kicks);
    }

    @Override
    public Optional<LinearResponse> linearResponse(Orbit path, int level) {
        ConformalRadius wall = new ConformalRadius(screen);
        // A centred beam asks for one point throughout.
        double centred = wall.at(0, 0);
        return Optional.of(new LinearResponse() {
            @Override
            public Complex[] impedance(BeamSlice slice, double[] k) {
                double radius = Math.max(1e-12, slice.moments().radius());
                double pipe =
                        Math.hypot(slice.x(), slice.y()) < 1e-3 * centred ? centred : wall.at(slice.x(), slice.y());
                return RippleImpedance.of(response(radius, slice.gamma(), Math.max(2 * radius, pipe)), k, slice.beta());
            }
        });
    }

    /** The core of the bunch, with K = I/(2·I_A·β³γ³) as its perveance. */
    private record Slice(
            double s, double radius, double emittance, double gamma, double perveance, double x, double y) {
        static Slice of(BunchView bunch, BeamSize size) {
            LineCharge core = bunch.profile().core();

            double rest = bunch.species().restEnergy();
            double gamma = bunch.meanEnergy() / rest;
            double perveance =
                    Constants.COULOMB * bunch.charge() * core.peak() / (2 * rest * gamma * (gamma * gamma - 1));
            double radius = Math.max(1e-12, size.slice().radius());
            double emittance = (size.emittance(0) + size.emittance(Math.PI / 2)) / 2;
            return new Slice(bunch.s(), radius, emittance, gamma, perveance, size.mean(0), size.mean(Math.PI / 2));
        }
    }

    private final class Repelling implements Action {
        private final Pass pass;
        private final LogarithmicRate strength = new LogarithmicRate();
        private final ConformalRadius wall = new ConformalRadius(screen);
        private double lastStep;
        private double phaseShift;
        private final BeamSize.Latest sizes = new BeamSize.Latest(context);

        private final LineKicks kicks;

        Repelling(Pass pass, LineKicks kicks) {
            this.kicks = kicks;
            this.pass = pass;
        }

        private Slice slice(BunchView bunch) {
            return Slice.of(bunch, sizes.of(bunch));
        }

        @Override
        public double longestStep(double s, BunchView bunch) {
            Slice slice = slice(bunch);
            double core = bunch.profile().coreLength();
            double beta = Math.min(length, slice.radius() * slice.radius() / slice.emittance());
            phaseShift +=
                    slice.perveance() * beta / (2 * slice.radius() * slice.radius()) * 2 * Math.max(0, s - slice.s());
            double field = Math.log1p(slice.gamma() * core / slice.radius()) / Math.pow(slice.gamma() * core, 2);
            double step = Math.min(
                    strength.distance(CHANGE, slice.s(), field),
                    PLASMA_PHASE * slice.radius() / Math.sqrt(4 * slice.perveance()));
            step = Math.min(
                    Math.min(step, StepLimits.evenEnergy(pass.orbit(), s, beta) / 2),
                    lastStep > 0 ? 2 * lastStep : beta / 50);
            lastStep = settings.step().orElse(Math.max(Math.max(step, lastStep / 4), 1e-5 * length));
            return lastStep;
        }

        @Override
        public Kick kick(BunchView bunch) {
            Slice slice = slice(bunch);
            double pipe = Math.max(2 * slice.radius(), wall.at(slice.x(), slice.y()));
            return kicks.of(bunch, response(slice.radius(), slice.gamma(), pipe), fft);
        }

        @Override
        public void finish() {
            if (!pass.isCheck() && phaseShift > TRANSVERSE_PHASE) {
                context.warn(
                        "The effect 'space-charge' is longitudinal. The transverse force that it leaves out would shift the betatron phase by about "
                                + Dimension.ANGLE.format(phaseShift) + ". The effect 'csr-3d' has it.");
            }
        }

        @Override
        public void transfer(Archive archive) {
            strength.transfer(archive);
            lastStep = archive.number(lastStep);
            phaseShift = archive.number(phaseShift);
        }
    }
}
