package org.bendlight.lw.csr;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.capability.WakeRates;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.lw.Speed;
import org.bendlight.lw.numeric.Levels;
import org.bendlight.lw.track.Optics;
import org.bendlight.lw.track.Orders;
import org.bendlight.lw.track.Tracker;

/** The one-dimensional model of CSR that {@link LineModel} states, for a rigid bunch or for particles that respond to it. */
public final class CsrSolver implements Solver, Wakes, WakeRates, ParticleHistory {
    private static final String NAME = "csr-1d";
    private static final double DEFAULT_TOLERANCE = 1e-3;
    private static final double BYTES_PER_PARTICLE = 52;
    private static final int FEW_PARTICLES = 2000;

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

            @Key(
                    value =
                            "rms width of the filter on the line density, as a share of the bunch length; by default from the number of particles",
                    min = 0.01,
                    max = 1)
            Optional<Double> smoothing,

            @Key(
                    value = "bins in one rms width of that filter",
                    byDefault = "3",
                    min = 2,
                    max = 20,
                    finer = Finer.WHEN_LARGER)
            int bins) {}

    private final Settings settings;
    private final Beamline beamline;
    private final Chamber chamber;
    private final Bunch bunch;
    private final OptionalDouble tolerance;
    private final RunContext context;
    private final LineModel model;
    private final RigidBunch rigid;
    private final Orders orders = new Orders();
    private final List<Estimate> answers = new ArrayList<>();

    @Inject
    CsrSolver(
            Settings settings,
            Beamline beamline,
            Chamber chamber,
            Optional<Source> source,
            Assembly assembly,
            RunContext context) {
        double gap = chamber instanceof Chamber.Plates plates
                ? plates.gap()
                : chamber instanceof Chamber.Rectangular pipe ? pipe.height() : Double.POSITIVE_INFINITY;
        if (!(chamber instanceof Chamber.FreeSpace
                || chamber instanceof Chamber.Plates
                || chamber instanceof Chamber.Rectangular)) {
            throw BadInputException.unsupported(
                    "chamber",
                    "Solver '" + NAME + "' has no images for this chamber.",
                    "Use free-space, plates or rectangular.");
        }
        if (beamline.finiteLength() == 0) {
            throw BadInputException.unsupported(
                    "beamline",
                    "Solver '" + NAME + "' needs a beamline.",
                    "List its bends and drifts under 'beamline'.");
        }
        boolean tracked = Bunch.of(source)
                .filter(found -> found.particleCount().isPresent())
                .isPresent();
        bunch = tracked ? Bunch.require(source, NAME, "charge", "energy") : Bunch.require(source, NAME, "energy");
        if (!tracked
                && (!settings.csr()
                        || settings.step().isPresent()
                        || settings.smoothing().isPresent())) {
            throw BadInputException.atKey(
                    "",
                    "The keys csr, step and smoothing concern tracking, and this bunch is rigid.",
                    "Remove them, or give the source particles.");
        }
        if (settings.step()
                .filter(step -> step < 1e-7 * beamline.finiteLength())
                .isPresent()) {
            throw BadInputException.atKey(
                    "step", "This makes more than ten million steps.", "Give a longer step, or leave it out.");
        }
        this.settings = settings;
        this.beamline = beamline;
        this.chamber = chamber;
        this.context = context;
        tolerance = tracked
                ? assembly.tolerance()
                : OptionalDouble.of(assembly.tolerance().orElse(DEFAULT_TOLERANCE));
        model = new LineModel(new Survey(beamline), Speed.of(bunch), gap, settings.imageSpaceCharge());
        rigid = new RigidBunch(model, beamline, bunch.lineDensity(), tolerance.orElse(DEFAULT_TOLERANCE), context);
    }

    @Override
    public Supplier<Estimate> requestWake(double[] z) {
        requireEnd();
        return request(new Orders.Reading(OptionalDouble.empty(), z));
    }

    /** An impedance belongs to the beamline, so a rigid Gaussian serves for any bunch. Its spectrum is at least 1.1% at that k. */
    @Override
    public LineDensity probe(LineDensity density, double highest) {
        return new GaussianDensity(Math.min(density.rms(), 3 / highest));
    }

    @Override
    public Supplier<Estimate> requestTransform(LineDensity probe, double[] z, UnaryOperator<double[]> transform) {
        requireEnd();
        return () ->
                new RigidBunch(model, beamline, probe, tolerance.orElse(DEFAULT_TOLERANCE), context).wake(z, transform);
    }

    private void requireEnd() {
        if (beamline.isEndless()) {
            throw BadInputException.unsupported(
                    "beamline." + (beamline.elements().size() - 1) + ".length",
                    "Solver '" + NAME + "' cannot integrate the wake for ever.",
                    "Give the last drift a length.");
        }
    }

    @Override
    public OptionalDouble tolerance() {
        return tolerance;
    }

    /** The path that light saves over the whole beamline. */
    @Override
    public double lead() {
        Survey survey = new Survey(beamline);
        return beamline.finiteLength()
                - Speed.of(bunch).beta()
                        * survey.toGlobal(beamline.finiteLength(), 0).distance(new PlanePoint(0, 0));
    }

    @Override
    public Supplier<Estimate> requestRate(double s, double[] z) {
        Bunch.require(Optional.of(bunch), NAME, "charge");
        return request(new Orders.Reading(OptionalDouble.of(s), z));
    }

    private Supplier<Estimate> request(Orders.Reading reading) {
        int index = orders.readings.size();
        orders.readings.add(reading);
        return () -> answers.get(index);
    }

    @Override
    public void observe(Schedule when, Consumer<Look> observer) {
        if (bunch.particleCount().isEmpty()) {
            throw BadInputException.inCase(
                    "source",
                    "A rigid bunch has no statistics.",
                    "Give the source particles, as in particles: 200000.");
        }
        Arrays.stream(when.positions(beamline)).forEach(s -> orders.views.add(new Orders.View(s, observer)));
    }

    @Override
    public Plan plan() {
        if (chamber instanceof Chamber.Rectangular) {
            context.notice("Solver '" + NAME
                    + "' treats the rectangular chamber as plates: its side walls do not enter the fields.");
        }
        double grids = orders.readings.stream()
                        .mapToDouble(reading -> rigid.bytes(reading.z()))
                        .max()
                        .orElse(0)
                * context.threads();
        int count = bunch.particleCount().orElse(0);
        if (count == 0) {
            if (bunch.sigmaX().orElse(0) > 0 || bunch.sigmaY().orElse(0) > 0) {
                context.notice(
                        "Solver '" + NAME + "' treats the bunch as a line, and leaves out its width and height.");
            }
            if (beamline.elements().stream()
                    .anyMatch(element -> element instanceof Element.Quadrupole
                            || (element instanceof Element.Bend bend
                                    && (bend.entryAngle() != 0 || bend.exitAngle() != 0)))) {
                context.notice("The bunch is rigid, so focusing and pole-face angles are left out.");
            }
            Tracker.warnIfWide(
                    Tracker.derbenev(
                            bunch.sigmaX().orElse(0), bunch.lineDensity().rms(), beamline.largestCurvature()),
                    context);
            return new Plan(Map.of("bunch", "rigid"), grids, tolerance);
        }
        if (count < FEW_PARTICLES && settings.csr()) {
            context.warn("So few particles give a noisy line density. Use at least " + FEW_PARTICLES + ".");
        }
        if (beamline.isEndless()) {
            context.notice("Tracking ends where the infinite drift starts.");
        }
        return new Plan(
                Map.of(
                        "bunch",
                        count + " particles"
                                + (settings.csr()
                                        ? ", smoothed over "
                                                + Dimension.NONE.format(
                                                        scheme(false).smoothing()) + " of their length"
                                        : ", without CSR")),
                grids + BYTES_PER_PARTICLE * count,
                tolerance);
    }

    /** The best width of a fourth-order filter falls as the ninth root of the number of particles. */
    private Tracker.Scheme scheme(boolean check) {
        double smoothing = settings.smoothing()
                .orElse(0.1 * Math.pow(2e5 / bunch.particleCount().orElseThrow(), 1.0 / 9));
        return new Tracker.Scheme(
                settings.csr(),
                settings.step().orElse(Double.NaN),
                check ? smoothing / 1.3 : smoothing,
                settings.bins(),
                check);
    }

    @Override
    public void run(Results results) {
        if (bunch.particleCount().isPresent()) {
            track(results);
            return;
        }
        Estimate[] found = new Estimate[orders.readings.size()];
        try (RunContext.Progress progress = context.progress("CSR", found.length)) {
            context.inParallel(found.length, i -> {
                Orders.Reading reading = orders.readings.get(i);
                found[i] = reading.station().isPresent()
                        ? rigid.rate(
                                reading.station().getAsDouble(),
                                reading.z(),
                                bunch.charge().orElseThrow())
                        : rigid.wake(reading.z(), UnaryOperator.identity());
                progress.advance(1);
            });
        }
        answers.addAll(List.of(found));
    }

    private void track(Results results) {
        Function<Boolean, Tracker> tracker =
                check -> new Tracker(beamline, chamber, model, scheme(check), orders, context);
        Tracker.Outcome first = tracker.apply(false).run(bunch.particles());
        Optional<Tracker.Outcome> check =
                tolerance.isPresent() ? Optional.of(tracker.apply(true).run(bunch.particles())) : Optional.empty();
        for (int r = 0; r < orders.readings.size(); r++) {
            int reading = r;
            double[] values = first.readings().get(r);
            double[] errors = IntStream.range(0, values.length)
                    .mapToDouble(i -> check.map(
                                    other -> 2 * Math.abs(other.readings().get(reading)[i] - values[i]))
                            .orElse(Double.NaN))
                    .toArray();
            answers.add(new Estimate(
                    values, errors, Levels.peak(errors) == 0 ? 0 : Levels.peak(errors) / Levels.peak(values)));
        }
        Optics.headlines(beamline, bunch).forEach(results::add);
        results.add(new Headline("lost_particles", "lost particles", first.lost(), Double.NaN, ""));
    }
}
