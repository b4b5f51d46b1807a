package org.bendlight.lw.track;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.settings.Dimension;
import org.bendlight.lw.csr.LineCharge;
import org.bendlight.lw.csr.LineModel;
import org.bendlight.lw.numeric.Panels;

/**
 * Takes particles along the beamline under their own CSR. At each stop the field is that of a rigid bunch with the present line
 * density, and the kicks follow the trapezoidal rule, which makes the steps second order.
 */
public final class Tracker {
    /** Stops that are nearer than this are one. */
    private static final double ROUNDING = 1e-10;

    private static final long UNITS = 1_000_000;
    private static final Panels PANELS = new Panels(5);

    /**
     * How a run is done.
     *
     * @param step NaN to leave it open
     * @param check whether this is the second run, with half the steps
     */
    public record Scheme(boolean csr, double step, double smoothing, int bins, boolean check) {}

    /** The values of the readings, and the number of particles lost. */
    public record Outcome(List<double[]> readings, int lost) {}

    private final Beamline beamline;
    private final Chamber chamber;
    private final LineModel model;
    private final Scheme scheme;
    private final List<Orders.Reading> readings;
    private final RunContext context;
    private final Deque<Orders.View> views;
    private final List<double[]> values;
    private final TreeSet<Double> stations = new TreeSet<>();
    private final Profile profile;
    private double s;
    private Swarm.Curve rate = Swarm.Curve.NONE;

    /** The length of kick that the last step has left to give with the field at s. */
    private double owed;

    public Tracker(
            Beamline beamline, Chamber chamber, LineModel model, Scheme scheme, Orders orders, RunContext context) {
        this.beamline = beamline;
        this.chamber = chamber;
        this.model = model;
        this.scheme = scheme;
        this.context = context;
        readings = orders.readings;
        views = orders.views.stream()
                .sorted(Comparator.comparingDouble(Orders.View::s))
                .collect(Collectors.toCollection(ArrayDeque::new));
        values =
                readings.stream().map(reading -> new double[reading.z().length]).toList();
        readings.forEach(reading -> reading.station().ifPresent(stations::add));
        views.forEach(view -> stations.add(view.s()));
        profile = new Profile(scheme.smoothing(), scheme.bins());
    }

    /** Derbenev's parameter, which is small for a bunch that counts as a line. */
    public static double derbenev(double width, double length, double curvature) {
        return width * Math.cbrt(Math.abs(curvature) / (length * length));
    }

    public static void warnIfWide(double derbenev, RunContext context) {
        if (derbenev > 1) {
            context.warn("The bunch is too wide to count as a line: Derbenev's parameter is "
                    + Dimension.NONE.format(derbenev) + ", and should be well below 1.");
        }
    }

    /** Runs once. */
    public Outcome run(Particles particles) {
        int count = particles.count();
        Swarm swarm = new Swarm(particles, chamber, context);
        swarm.advance(rate, 0, range -> {});
        double startLength = swarm.shape().rms();
        Steps steps = new Steps(scheme.step());
        double widest = 0;
        double firstLoss = particles.count() < count ? 0 : Double.NaN;
        boolean bent = scheme.csr() && model.actsOnStraightLine();
        rate = bent ? field(swarm) : rate;
        try (RunContext.Progress progress =
                context.progress(scheme.check() ? "tracking again, for the error" : "tracking", UNITS)) {
            show(swarm);
            for (Element element : Optics.joined(beamline)) {
                double start = s;
                double end = s + element.length();
                bent |= scheme.csr() && element.curvature() != 0;
                while (s < end) {
                    double longest = scheme.csr()
                            ? steps.longest(element, s, end, profile.coreLength(swarm.shape()))
                            : Double.POSITIVE_INFINITY;
                    double next = nextStop(end, scheme.check() ? longest / 2 : longest);
                    double step = next - s;
                    boolean enters = s == start;
                    addToWakes(swarm, owed + step / 2);
                    swarm.advance(rate, owed + step / 2, range -> range.through(element, step, enters, next == end));
                    s = next;
                    owed = step / 2;
                    rate = bent ? field(swarm) : Swarm.Curve.NONE;
                    show(swarm);
                    firstLoss = Double.isNaN(firstLoss) && particles.count() < count ? s : firstLoss;
                    widest = Math.max(
                            widest,
                            swarm.shape().rms() > 0
                                    ? derbenev(
                                            swarm.shape().width(), swarm.shape().rms(), element.curvature())
                                    : 0);
                    progress.advance(Math.round(UNITS * step / beamline.finiteLength()));
                }
            }
        }
        addToWakes(swarm, owed);
        if (!scheme.check()) {
            explain(swarm, count, firstLoss, scheme.csr() ? widest : 0, startLength);
        }
        double charge = count * particles.chargeEach();
        return new Outcome(
                IntStream.range(0, readings.size())
                        .mapToObj(r -> readings.get(r).station().isPresent()
                                ? values.get(r)
                                : Arrays.stream(values.get(r))
                                        .map(gain -> -gain / charge)
                                        .toArray())
                        .toList(),
                count - particles.count());
    }

    /** Steps are equal up to the next station or the element's end. */
    private double nextStop(double end, double longest) {
        Double station = stations.higher(s + ROUNDING);
        double stop = station != null && station < end - ROUNDING ? station : end;
        double steps = Math.ceil((stop - s) / longest - 1e-6);
        return steps <= 1 ? stop : s + (stop - s) / steps;
    }

    /** dE/ds over the bunch, and over the positions that readings ask for. */
    private Swarm.Curve field(Swarm swarm) {
        if (swarm.particles.count() < 2 || !(swarm.shape().rms() > 0)) {
            return Swarm.Curve.NONE;
        }
        LineCharge charge = profile.of(swarm);
        int first = charge.first();
        int last = first + charge.density().length;
        for (Orders.Reading reading : readings) {
            if (reading.station().isEmpty() || isHere(reading)) {
                first = Math.min(
                        first, (int) Math.floor(Arrays.stream(reading.z()).min().orElse(0) / charge.spacing()) - 1);
                last = Math.max(
                        last, (int) Math.ceil(Arrays.stream(reading.z()).max().orElse(0) / charge.spacing()) + 2);
            }
        }
        double[] field = model.field(
                s,
                charge,
                first,
                last - first,
                new LineModel.Resolution(PANELS, 3 * scheme.bins() * charge.spacing(), 8));
        return new Swarm.Curve(swarm.shape().centre() + first * charge.spacing(), charge.spacing(), field);
    }

    private boolean isHere(Orders.Reading reading) {
        return reading.station().isPresent() && Math.abs(reading.station().getAsDouble() - s) <= 2 * ROUNDING;
    }

    private void addToWakes(Swarm swarm, double length) {
        for (int r = 0; r < readings.size(); r++) {
            double[] z = readings.get(r).z();
            for (int i = 0; i < z.length && readings.get(r).station().isEmpty(); i++) {
                values.get(r)[i] += length * rate.at(swarm.shape().centre() + z[i]);
            }
        }
    }

    /** Serves the readings and observers at s. Observers see the particles with the kick that is owed. */
    private void show(Swarm swarm) {
        for (int r = 0; r < readings.size(); r++) {
            double[] z = readings.get(r).z();
            if (isHere(readings.get(r))) {
                Arrays.setAll(values.get(r), i -> rate.at(swarm.shape().centre() + z[i]));
            }
        }
        while (!views.isEmpty() && views.getFirst().s() <= s + 2 * ROUNDING + 1e-12 * s) {
            if (owed > 0 && rate.values().length > 0) {
                addToWakes(swarm, owed);
                swarm.advance(rate, owed, range -> {});
                owed = 0;
            }
            Orders.View view = views.removeFirst();
            view.observer()
                    .accept(new ParticleHistory.Look(view.s(), swarm.particles, () -> Double.NaN, scheme.check()));
        }
    }

    private void explain(Swarm swarm, int count, double firstLoss, double derbenev, double startLength) {
        warnIfWide(derbenev, context);
        if (swarm.particles.count() < count) {
            context.warn((count - swarm.particles.count()) + " of " + count + " particles were lost, the first by s = "
                    + Dimension.LENGTH.format(firstLoss)
                    + ". They hit a wall, stopped or turned back. The results are those of the rest.");
        }
        if (readings.stream().anyMatch(reading -> reading.station().isEmpty())
                && Math.abs(swarm.shape().rms() / startLength - 1) > 0.1) {
            context.warn(
                    "The bunch changes its length, so the wake, which is summed at fixed distances from the centroid, is not what a particle feels. Use statistics.");
        }
    }
}
