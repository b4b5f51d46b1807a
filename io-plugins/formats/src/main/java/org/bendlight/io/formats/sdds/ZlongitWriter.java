package org.bendlight.io.formats.sdds;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.Archive;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.LongitudinalResponse;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.io.formats.export.Exports;

/** The impedance for elegant's ZLONGIT, which can hold a wake that acts ahead of its source. This chooses the frequencies. */
public final class ZlongitWriter implements ResultWriter, Resumable {
    private static final int MOST_STEPS = 1 << 20;

    /** The band follows a bunch that is compressed up to this many times. */
    private static final double MOST_WIDENING = 200;

    /** A band may fall short of the bunch's by this factor, since the spectrum is only 1% there. */
    private static final double SLACK = 1.1;

    /** The table's period holds this many extents of the bunch. ZLONGIT refuses a bunch that fills more than half of it. */
    private static final double EXTENTS = 4;

    /** A solver that is not bound to the bunch's spectrum goes this much further, since a shielded impedance rises steeply. */
    private static final double MARGIN = 1.4;

    private static final double FOLDED = 0.02;

    /** Leaving out a spectrum of the wake that is still at this share of its peak costs about 1% of the energy spread. */
    private static final double CUT_OFF = 0.1;

    /** The keys. */
    public record Settings(
            @Key(
                    value =
                            "the highest frequency that is computed; by default where the bunch's spectrum has fallen to 1% or less",
                    unit = Dimension.FREQUENCY,
                    positive = true)
            Optional<Double> to,

            @Key(
                    value = "the number of frequencies that are computed, a power of two plus one",
                    byDefault = "257",
                    min = 3,
                    max = 524289)
            int points,

            @Key(
                    value =
                            "how many times as long zeros make the table, a power of two; by default enough for elegant's bins to resolve the bunch",
                    min = 1,
                    max = 64)
            Optional<Integer> padding,

            @Key(
                    value = "whether the frequencies follow a tracked bunch to its shortest and longest",
                    byDefault = "true")
            boolean followBunch) {
        public Settings {
            if (Integer.bitCount(points - 1) != 1) {
                throw BadInputException.atKey(
                        "points",
                        "ZLONGIT cannot take " + points + " frequencies.",
                        "Give a power of two plus one, such as 257 or 1025.");
            }
            if (Integer.bitCount(padding.orElse(1)) != 1) {
                throw BadInputException.atKey("padding", "This is no power of two.", "Give one, such as 16.");
            }
        }
    }

    /** The wavenumbers from 0 to {@code highest}, in so many steps. */
    private record Band(double highest, int steps) {
        boolean holds(double extent) {
            return EXTENTS * extent <= 2 * Math.PI * steps / highest;
        }
    }

    private record Request(Solver solver, Band band, Supplier<Table> impedance) {}

    private final Settings settings;
    private final Beamline beamline;
    private final Assembly assembly;
    private final RunContext context;
    private final Optional<LineDensity> density;
    private final Optional<BunchRange> range;
    private final boolean follows;
    private Optional<Request> request = Optional.empty();

    ZlongitWriter(
            Settings settings, Beamline beamline, Optional<Source> source, Assembly assembly, RunContext context) {
        this.settings = settings;
        this.beamline = beamline;
        this.assembly = assembly;
        this.context = context;
        density = Bunch.of(source).map(Bunch::lineDensity);
        range = density.map(BunchRange::new);
        follows = settings.followBunch() && Exports.hasParticles(source);
        if (settings.to().isEmpty() && density.isEmpty()) {
            throw BadInputException.atKey(
                    "", "Without a bunch, nothing says how far the frequencies go.", "Give 'to', as in to: 500 GHz.");
        }
        if (range.filter(bunch -> !new Band(highest(1), settings.points() - 1).holds(bunch.extent()))
                .isPresent()) {
            throw BadInputException.atKey(
                    "points", "The bunch does not fit into the time that these frequencies span.", "Give more points.");
        }
    }

    private double highest(double margin) {
        return settings.to()
                .map(frequency -> 2 * Math.PI * frequency / Constants.SPEED_OF_LIGHT)
                .orElseGet(() -> margin * range.orElseThrow().band());
    }

    /** The least steps, from those of the case on, whose period holds an extent. */
    private Band holding(double highest, double extent) {
        Band band = new Band(highest, settings.points() - 1);
        while (!band.holds(extent) && band.steps() < MOST_STEPS / ZlongitTable.PADDING) {
            band = new Band(highest, 2 * band.steps());
        }
        return band;
    }

    /** It only measures the bunch. */
    @Override
    public double bytesPerParticle() {
        return 0;
    }

    @Override
    public void attach(Solver solver, Folder folder) {
        double highest = highest(recorder(solver).isEmpty() || choosesProbe(solver) ? MARGIN : 1);
        request = Optional.of(
                ask(solver, holding(highest, range.map(BunchRange::extent).orElse(0.0))));
        if (follows) {
            solver.offer(ParticleHistory.class)
                    .ifPresent(history -> range.orElseThrow().follow(history, beamline, context));
        }
    }

    @Override
    public void transfer(Archive archive) {
        if (follows) {
            range.orElseThrow().transfer(archive);
        }
    }

    private static Optional<Wakes> recorder(Solver solver) {
        return solver.offer(LongitudinalResponse.class)
                .filter(Wakes.class::isInstance)
                .map(Wakes.class::cast);
    }

    /** Whether the solver finds the impedance with a bunch of its own, as short as need be. */
    private static boolean choosesProbe(Solver solver) {
        return recorder(solver).flatMap(Wakes::probing).isPresent();
    }

    private Request ask(Solver solver, Band band) {
        // A recorded wake is faded out over its second half, which lies behind all that the bunch feels.
        double wakeLength = density.map(bunch ->
                        Math.max(21 * bunch.rms(), EXTENTS * range.orElseThrow().extent()))
                .orElse(1.0);
        String diagnostic = "{type: impedance, k: {from: 0 /m, to: " + band.highest() + " /m, points: "
                + (band.steps() + 1) + "}"
                + (recorder(solver).isPresent() ? ", ringing: false, wake-length: " + wakeLength + " m}" : "}");
        return new Request(solver, band, Exports.table(diagnostic, solver, assembly, context));
    }

    /**
     * Asks again if the bunch has outgrown the first request. Only a solver that chooses its own probe can answer after its run, since it
     * owes the impedance to that probe and not to the particles.
     */
    private Request widened(Request asked) {
        if (!follows || !choosesProbe(asked.solver())) {
            return asked;
        }
        double before = asked.band().highest();
        double highest = highest(MARGIN) > SLACK * before ? Math.min(highest(MARGIN), MOST_WIDENING * before) : before;
        // Twice the least period keeps the wake ahead of the bunch from folding onto it.
        Band band = holding(highest, 2 * range.orElseThrow().extent());
        if (highest > before) {
            context.notice("The bunch gets shorter, so zlongit goes up to " + hertz(highest)
                    + ". Between plates that takes long, and its key 'to' sets a limit.");
        }
        return band.equals(asked.band()) ? asked : ask(asked.solver(), band);
    }

    @Override
    public void finish(RunRecord run, Folder folder) throws IOException {
        Request last = widened(request.orElseThrow());
        Band band = last.band();
        ZlongitTable table = ZlongitTable.of(last.impedance().get());
        double resolved = ZlongitTable.PADDING
                * Math.min(band.highest(), range.map(BunchRange::band).orElse(band.highest()));
        int padding = settings.padding().orElse(1);
        while (settings.padding().isEmpty()
                && padding * band.highest() < resolved
                && padding * band.steps() < MOST_STEPS) {
            padding *= 2;
        }
        if (padding * band.highest() < resolved / 2) {
            tell(
                    settings.padding().isPresent(),
                    "With zlongit.sdds, elegant counts the particles in bins of "
                            + Dimension.LENGTH.format(Math.PI / (padding * band.highest()))
                            + ", which weakens the wake. Give zlongit more padding.");
        }
        range.ifPresent(bunch -> warnOfGaps(bunch, band, table));
        table.file(padding).write(false, folder, context);
    }

    private void warnOfGaps(BunchRange bunch, Band band, ZlongitTable table) {
        double folded = table.foldedShare(density.orElseThrow());
        if (bunch.band() > SLACK * band.highest()) {
            tell(
                    settings.to().isPresent(),
                    "zlongit.sdds holds the impedance up to " + hertz(band.highest())
                            + ", but the bunch at its shortest needs " + hertz(bunch.band())
                            + ". Give zlongit that as 'to', or export it from a run with the short bunch.");
        } else if (table.cutShare(density.orElseThrow()) > CUT_OFF) {
            tell(
                    settings.to().isPresent(),
                    "The bunch's wake has not died away at " + hertz(band.highest())
                            + ", where the impedance in zlongit.sdds ends. Give zlongit a higher 'to', and for maxwell or fdtd a shorter bunch.");
        }
        if (!band.holds(bunch.extent())) {
            context.missTolerance(
                    "The bunch at its longest does not fit into the time that zlongit.sdds spans. Give zlongit more points.");
        } else if (folded > FOLDED) {
            context.missTolerance(
                    "The wake outlasts the time that zlongit.sdds spans: half as many frequencies change it by "
                            + Dimension.NONE.format(folded) + " of its rms. Give zlongit more points.");
        }
    }

    /** A gap is only worth a warning if the case has chosen what causes it. */
    private void tell(boolean chosen, String gap) {
        if (chosen) {
            context.warn(gap);
        } else {
            context.missTolerance(gap);
        }
    }

    private static String hertz(double wavenumber) {
        return Dimension.FREQUENCY.format(wavenumber * Constants.SPEED_OF_LIGHT / (2 * Math.PI));
    }
}
