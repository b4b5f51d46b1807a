package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates the current, energy, spread, emittance and centroid along the bunch. */
final class SlicesDiagnostic implements Diagnostic<ParticleHistory>, Diagnostic.Measurement, Resumable {
    record Settings(
            @Key(value = "positions along the beamline; by default its end", unit = Dimension.LENGTH)
            Optional<Samples> at,

            @Key(
                    value = "number of equal slices over the bunch; by default 10 to 100, by the number of particles",
                    min = 1,
                    max = MOST_SLICES)
            Optional<Integer> count,

            @Key(value = "centres of the slices, from the centroid, in place of count", unit = Dimension.LENGTH)
            Optional<Samples> z) {
        Settings {
            if (count.isPresent() && z.isPresent()) {
                throw BadInputException.atKey("z", "Both count and z are given.", "Keep one of the two.");
            }
            int centres =
                    z.map(given -> BunchPositions.rising(given.values()).length).orElse(2);
            if (centres < 2 || centres > MOST_SLICES) {
                throw BadInputException.atKey(
                        "z",
                        "Slices reach halfway to their neighbours, so this will not do.",
                        "Give 2 to " + MOST_SLICES + " different centres.");
            }
        }
    }

    private static final int MOST_SLICES = 10_000;
    private static final int MOST_ROWS = 1_000_000;

    /** The second moments of fewer particles are biased by several percent, and are left empty. */
    private static final int LEAST_PARTICLES = 20;

    /** A column of the table. Its noise is what the sampling of n particles leaves open, times √n. */
    private record Profile(
            String name, String label, String unit, ToDoubleFunction<Slice> value, ToDoubleFunction<Slice> noise) {
        static Profile of(Moment moment, Moment noise) {
            return new Profile(moment.name(), moment.label(), moment.unit(), reading(moment), reading(noise));
        }

        private static ToDoubleFunction<Slice> reading(Moment moment) {
            return slice -> slice.moments().effectiveCount() < LEAST_PARTICLES && !moment.equals(Moment.PARTICLES)
                    ? Double.NaN
                    : moment.at(slice.moments(), slice.moments());
        }
    }

    private final Settings settings;
    private final Schedule when;
    private final boolean planar;
    private final Space space;
    private final RunContext context;
    private final BunchEnds ends;
    private final List<double[]> first = new ArrayList<>();
    private final List<double[]> check = new ArrayList<>();

    /** The edges of the slices at each station. The second run cuts where the first did. */
    private final List<double[]> edges = new ArrayList<>();

    private int checked;
    private double leftOut;

    SlicesDiagnostic(Settings settings, Beamline beamline, Optional<Source> source, Space space, RunContext context) {
        this.settings = settings;
        this.space = space;
        this.context = context;
        planar = beamline.isPlanar();
        ends = new BunchEnds(source, space, context);
        when = BunchPositions.schedule(beamline, settings.at(), Optional.empty(), 2);
        long slices = settings.z().map(Samples::count).or(settings::count).orElse(100);
        if (slices * settings.at().map(Samples::count).orElse(1) > MOST_ROWS) {
            throw BadInputException.atKey(
                    "at",
                    "The table would have more than " + MOST_ROWS + " rows.",
                    "Ask for fewer positions or slices.");
        }
    }

    @Override
    public Class<ParticleHistory> needs() {
        return ParticleHistory.class;
    }

    @Override
    public Measurement attach(ParticleHistory solver) {
        ends.attach(solver, phaseSpace -> {});
        solver.observeBunch(when, (look, bunch) -> {
            if (bunch.total() > 0 && (settings.at().isPresent() || look.s() > 0)) {
                cut(look, bunch);
            }
        });
        return this;
    }

    private void cut(ParticleHistory.Look look, BunchShare bunch) {
        if (look.check()) {
            if (checked < edges.size()) {
                Slice.of(look.s(), bunch, edges.get(checked++), context).forEach(slice -> check.add(slice.pack()));
            }
            return;
        }
        edges.add(settings.z().map(SlicesDiagnostic::edgesAround).orElseGet(() -> evenEdges(bunch)));
        List<Slice> slices = Slice.of(look.s(), bunch, edges.get(edges.size() - 1), context);
        slices.forEach(slice -> first.add(slice.pack()));
        double held =
                slices.stream().mapToDouble(slice -> slice.moments().weight()).sum();
        leftOut = Math.max(leftOut, 1 - held / bunch.totalWeight());
    }

    /** Each slice reaches halfway to its neighbours. */
    private static double[] edgesAround(Samples centres) {
        double[] z = BunchPositions.rising(centres.values());
        int last = z.length - 1;
        double[] between = new double[z.length + 1];
        Arrays.setAll(
                between,
                i -> i == 0
                        ? 1.5 * z[0] - 0.5 * z[1]
                        : i > last ? 1.5 * z[last] - 0.5 * z[last - 1] : (z[i - 1] + z[i]) / 2);
        return between;
    }

    /** No edges for a bunch without length. */
    private double[] evenEdges(BunchShare bunch) {
        CoreRange extent = CoreRange.of(bunch.own().get(Particles.Coordinate.Z), bunch, context);
        if (!(extent.length() > 0)) {
            context.warn("The bunch has no length at one of the positions of 'slices', and is not cut there.");
            return new double[0];
        }
        double centroid = bunch.mean(Particles.Coordinate.Z);
        double margin = 1e-9 * extent.length();
        int count = settings.count().orElse((int) Math.max(10, Math.min(100, Math.sqrt(bunch.total()) / 5)));
        return Samples.between(extent.low() - centroid - margin, extent.high() - centroid + margin, count + 1)
                .values();
    }

    @Override
    public void transfer(Archive archive) {
        Stream.of(first, check, edges, ends.first, ends.check).forEach(archive::rows);
        checked = archive.count(checked);
        leftOut = archive.number(leftOut);
    }

    private List<Profile> judged() {
        return List.of(
                new Profile("current_a", "current", Current.unit("A", space), Slice::current, Slice::current),
                Profile.of(Moment.MEAN_ENERGY, Moment.RMS_ENERGY),
                Profile.of(Moment.UNCORRELATED, Moment.UNCORRELATED),
                Profile.of(Moment.EMITTANCE_X, Moment.EMITTANCE_X),
                Profile.of(Moment.EMITTANCE_Y, Moment.EMITTANCE_Y),
                Profile.of(Moment.MEAN_X, Moment.RMS_X),
                Profile.of(Moment.MEAN_Y, Moment.RMS_Y));
    }

    private static double[] values(List<double[]> rows, ToDoubleFunction<Slice> value) {
        return rows.stream().map(Slice::unpack).mapToDouble(value).toArray();
    }

    /** Joins the error that the second run shows with the noise of sampling. */
    private double[] errors(Profile profile, DoubleBinaryOperator join) {
        double[] errors = ErrorEstimates.bySecondRun(values(first, profile.value()), values(check, profile.value()));
        double[] noise = values(first, profile.noise());
        double[] counts = values(first, slice -> Math.max(1, slice.moments().effectiveCount()));
        Arrays.setAll(errors, i -> join.applyAsDouble(errors[i], noise[i] / Math.sqrt(counts[i])));
        return errors;
    }

    @Override
    public void report(Results results) {
        reportSoFar(results);
        ends.report(results);
        if (first.isEmpty()) {
            return;
        }
        for (Moment moment : List.of(Moment.UNCORRELATED, Moment.EMITTANCE_X, Moment.EMITTANCE_Y)) {
            double mean = chargeWeighted(first, moment);
            double second = check.size() == first.size() ? chargeWeighted(check, moment) : Double.NaN;
            double error = ErrorEstimates.bySecondRun(mean, second);
            String label = "mean slice " + moment.label().replaceAll("normalised | without the chirp", "");
            results.add(new Headline("slice_" + moment.name(), label, mean, error, moment.unit()));
        }
        // Finer steps cannot lower what particles that cross an edge change, so the tolerance governs only the rest.
        Profile current = judged().get(0);
        double[] beyondNoise = errors(current, (steps, noise) -> Math.max(0, steps - 3 * noise));
        results.accuracy(
                "slices current_a",
                ErrorEstimates.relative(beyondNoise, column(current).peak()));
        if (leftOut > 1e-3) {
            context.notice("Up to " + Dimension.NONE.format(100 * leftOut)
                    + "% of the charge lies outside the slices. Their key z sets another range.");
        }
    }

    /** Over the slices of the last station. */
    private static double chargeWeighted(List<double[]> rows, Moment moment) {
        double s = Slice.unpack(rows.get(rows.size() - 1)).s();
        List<Moments> full = rows.stream()
                .map(Slice::unpack)
                .filter(slice -> slice.s() == s && slice.moments().effectiveCount() >= LEAST_PARTICLES)
                .map(Slice::moments)
                .toList();
        return full.stream().mapToDouble(m -> m.weight() * moment.at(m, m)).sum()
                / full.stream().mapToDouble(Moments::weight).sum();
    }

    private Column column(Profile profile) {
        return new Column(profile.name(), profile.label(), profile.unit(), values(first, profile.value()));
    }

    @Override
    public void reportSoFar(Results results) {
        if (first.isEmpty()) {
            return;
        }
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("s_m", "s", "m", values(first, Slice::s)));
        columns.add(new Column("z_m", BunchPositions.Z_LABEL, "m", values(first, cut -> (cut.from() + cut.to()) / 2)));
        judged().stream().map(this::column).forEach(columns::add);
        Stream.of(Moment.RMS_ENERGY, Moment.MEAN_PX, Moment.MEAN_PY, Moment.RMS_X, Moment.RMS_Y, Moment.PARTICLES)
                .forEach(moment -> columns.add(column(Profile.of(moment, moment))));
        List<Table.Plot> plots = new ArrayList<>();
        for (Profile profile : judged()) {
            String error = Moment.errorName(profile.name());
            columns.add(new Column(error, "error", profile.unit(), errors(profile, Double::sum)));
            if (!(planar && profile.name().contains("_y_"))) {
                plots.add(Stations.plot("The slices' " + profile.label(), profile.name(), error));
            }
        }
        results.add(new Table("slices", "Moments of slices of the bunch; z > 0 is the head", columns, plots));
    }
}
