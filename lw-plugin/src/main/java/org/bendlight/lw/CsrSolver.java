package org.bendlight.lw;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.bendlight.api.AnyElementSolver;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.Results;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.csr1d.CsrEffect;
import org.bendlight.lw.csr1d.RigidSolver;
import org.bendlight.lw.csr1d.Shielding;
import org.bendlight.lw.tracking.DensityKeys;
import org.bendlight.lw.tracking.TrackingSolver;
import org.jspecify.annotations.Nullable;

/**
 * The solver {@code csr-1d}. A rigid bunch goes to {@link RigidSolver}. With particles it is a preset: {@link TrackingSolver} under the
 * effect {@code csr-1d}, with the impedance of the beamline from the rigid model.
 */
public final class CsrSolver implements AnyElementSolver, Wakes, ParticleHistory {
    private static final String NAME = "csr-1d";

    /** The keys of this solver. All but the first concern tracking. */
    public record Settings(
            @Key(
                    value =
                            "whether the images in plates keep the force that they have on a straight line, which falls as 1/gamma^2",
                    byDefault = "true")
            boolean imageSpaceCharge,

            @Key(value = "whether the particles feel their CSR", byDefault = "true")
            boolean csr,

            @Key(
                    value =
                            "longest step between kicks; by default it follows the bunch length and the distance from a bend",
                    unit = Dimension.LENGTH,
                    positive = true,
                    finer = Finer.WHEN_SMALLER)
            Optional<Double> step,

            @Key(inline = true) DensityKeys density) {}

    private final Optional<TrackingSolver> tracking;
    private final Supplier<RigidSolver> makeRigid;
    private @Nullable RigidSolver rigid;

    @Inject
    CsrSolver(
            Settings settings,
            Beamline beamline,
            Chamber chamber,
            Optional<Source> source,
            Assembly assembly,
            Registry registry,
            Provider<Checkpoints> checkpoints,
            RunContext context) {
        if (beamline.finiteLength() == 0) {
            throw BadInputException.unsupported(
                    "beamline",
                    "Solver '" + NAME + "' needs a beamline.",
                    "List its bends and drifts under 'beamline'.");
        }
        makeRigid = () -> new RigidSolver(
                beamline,
                chamber,
                Bunch.require(source, NAME, "energy"),
                settings.imageSpaceCharge(),
                assembly.tolerance(),
                registry,
                context);
        if (Bunch.of(source).filter(bunch -> bunch.particleCount().isPresent()).isPresent()) {
            CsrEffect.Settings keys =
                    new CsrEffect.Settings(settings.imageSpaceCharge(), settings.step(), Effect.Stretch.WHOLE);
            tracking = Optional.of(new TrackingSolver(
                    new TrackingSolver.Settings(settings.density(), 1),
                    new TrackingSolver.Case(NAME, true, beamline, chamber, source, assembly.tolerance()),
                    preview -> {
                        if (!settings.csr()) {
                            return List.of();
                        }
                        Shielding.requirePlates(NAME, chamber);
                        Effect effect = new CsrEffect(keys, beamline, chamber, source, context);
                        effect.check(preview, false);
                        return List.of(effect);
                    },
                    registry,
                    checkpoints.get(),
                    context));
            return;
        }
        tracking = Optional.empty();
        rigid = makeRigid.get();
        if (!settings.csr() || settings.step().isPresent() || settings.density().hasFilter()) {
            throw BadInputException.atKey(
                    "",
                    "The keys csr, step, smoothing and shortest-wavelength concern tracking, and this bunch is rigid.",
                    "Remove them, or give the source particles.");
        }
    }

    private RigidSolver rigid() {
        if (rigid == null) {
            rigid = makeRigid.get();
        }
        return rigid;
    }

    private Solver chosen() {
        return tracking.isPresent() ? tracking.get() : rigid();
    }

    @Override
    public <C> Optional<C> offer(Class<C> capability) {
        return AnyElementSolver.super.offer(capability).or(() -> chosen().offer(capability));
    }

    @Override
    public void observe(Schedule when, Consumer<Look> observer) {
        tracked().observe(when, observer);
    }

    @Override
    public Ranks observeShares(Schedule when, Consumer<Look> observer) {
        return tracked().observeShares(when, observer);
    }

    private TrackingSolver tracked() {
        return tracking.orElseThrow(() -> BadInputException.inCase(
                "source", "A rigid bunch has no statistics.", "Give the source particles, as in particles: 200000."));
    }

    @Override
    public Supplier<Estimate> requestWake(double[] z) {
        return tracking.isPresent() ? tracking.get().requestWake(z) : rigid().requestWake(z);
    }

    @Override
    public OptionalDouble tolerance() {
        return tracking.isPresent() ? tracking.get().tolerance() : rigid().tolerance();
    }

    @Override
    public LineDensity probe(LineDensity density, double highest) {
        return rigid().probe(density, highest);
    }

    @Override
    public Optional<Probing> probing() {
        return rigid().probing();
    }

    @Override
    public Supplier<Estimate> requestTransform(LineDensity probe, double[] z, UnaryOperator<double[]> transform) {
        return rigid().requestTransform(probe, z, transform);
    }

    @Override
    public double lead() {
        return rigid().lead();
    }

    @Override
    public Plan plan() {
        return chosen().plan();
    }

    @Override
    public double work() {
        return chosen().work() + (tracking.isPresent() && rigid != null ? rigid.work() : 0);
    }

    @Override
    public void run(Results results) {
        chosen().run(results);
    }
}
