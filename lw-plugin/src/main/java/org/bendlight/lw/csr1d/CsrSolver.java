package org.bendlight.lw.csr1d;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.bendlight.api.AnyElementSolver;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Solver;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.Results;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Preview;
import org.bendlight.lw.tracking.DensityKeys;
import org.bendlight.lw.tracking.TrackingCase;
import org.bendlight.lw.tracking.TrackingSolver;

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

            @Key(inline = true) RadiationSteps.Keys steps,

            @Key(inline = true) DensityKeys density) {}

    private final Supplier<RigidSolver> rigid;
    private final Optional<TrackingSolver> tracking;
    private final Solver chosen;

    /** Whether a tracked run has had to ask the rigid model, whose work then counts too. */
    private boolean hasRigid;

    CsrSolver(Settings settings, TrackingCase given) {
        if (given.beamline().finiteLength() == 0) {
            throw BadInputException.unsupported(
                    "beamline",
                    "Solver '" + NAME + "' needs a beamline.",
                    "List its bends and drifts under 'beamline'.");
        }
        rigid = Suppliers.memoize(() -> {
            hasRigid = true;
            return new RigidSolver(given, settings.imageSpaceCharge());
        });
        TrackingSolver.Settings keys = new TrackingSolver.Settings(settings.density(), 1);
        tracking = Bunch.of(given.source())
                .filter(bunch -> bunch.particleCount().isPresent())
                .map(any -> new TrackingSolver(NAME, keys, given, preview -> effects(settings, given, preview)));
        chosen = tracking.isPresent() ? tracking.get() : rigid.get();
        boolean hasTrackingKeys = !settings.csr()
                || settings.steps().step().isPresent()
                || settings.density().smoothing().isPresent()
                || settings.density().shortestWavelength().isPresent();
        if (tracking.isEmpty() && hasTrackingKeys) {
            throw BadInputException.atKey(
                    "",
                    "The keys csr, step, smoothing and shortest-wavelength concern tracking, and this bunch is rigid.",
                    "Remove them, or give the source particles.");
        }
    }

    /** The section {@code effects} that the keys stand for. */
    private static List<Effect> effects(Settings settings, TrackingCase given, Preview preview) {
        if (!settings.csr()) {
            return List.of();
        }
        Shielding.requirePlates(NAME, given.chamber());
        CsrEffect.Settings keys =
                new CsrEffect.Settings(settings.imageSpaceCharge(), settings.steps(), Effect.Stretch.WHOLE);
        Effect effect = new CsrEffect(keys, given.beamline(), given.chamber(), given.source(), given.context());
        effect.check(preview, false);
        return List.of(effect);
    }

    @Override
    public <C> Optional<C> offer(Class<C> capability) {
        return AnyElementSolver.super.offer(capability).or(() -> chosen.offer(capability));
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
        return chosen.offer(Wakes.class).orElseThrow().requestWake(z);
    }

    @Override
    public OptionalDouble tolerance() {
        return chosen.offer(Wakes.class).orElseThrow().tolerance();
    }

    @Override
    public LineDensity probe(LineDensity density, double highest) {
        return rigid.get().probe(density, highest);
    }

    @Override
    public Optional<Probing> probing() {
        return rigid.get().probing();
    }

    @Override
    public Supplier<Estimate> requestTransform(LineDensity probe, double[] z, UnaryOperator<double[]> transform) {
        return rigid.get().requestTransform(probe, z, transform);
    }

    @Override
    public double lead() {
        return rigid.get().lead();
    }

    @Override
    public Plan plan() {
        return chosen.plan();
    }

    @Override
    public double work() {
        return chosen.work() + (tracking.isPresent() && hasRigid ? rigid.get().work() : 0);
    }

    @Override
    public void run(Results results) {
        chosen.run(results);
    }
}
