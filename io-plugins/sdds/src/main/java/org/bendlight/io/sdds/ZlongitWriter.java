package org.bendlight.io.sdds;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.LongitudinalResponse;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.io.Exports;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/**
 * The impedance for elegant's ZLONGIT, which can hold a wake that acts ahead of its source. It takes 2ⁿ + 1 frequencies from 0, in the
 * convention exp(+iωt), and doubles the real parts at both ends.
 */
final class ZlongitWriter implements ResultWriter {
    /** By default the band ends where the bunch's spectrum last falls to this share. */
    private static final double FAINT = 0.0125;

    record Settings(
            @Key(
                    value = "the highest frequency; by default where the bunch's spectrum has fallen to 1%",
                    unit = Dimension.FREQUENCY,
                    positive = true)
            Optional<Double> to,

            @Key(value = "the number of frequencies, a power of two plus one", byDefault = "257", min = 3, max = 524289)
            int points) {
        Settings {
            if (Integer.bitCount(points - 1) != 1) {
                throw BadInputException.atKey(
                        "points",
                        "ZLONGIT cannot take " + points + " frequencies.",
                        "Give a power of two plus one, such as 257 or 1025.");
            }
        }
    }

    private final String wavenumbers;
    private final double wakeLength;
    private final Assembly assembly;
    private final RunContext context;
    private Optional<Supplier<Table>> impedance = Optional.empty();

    @Inject
    ZlongitWriter(Settings settings, Optional<Source> source, Assembly assembly, RunContext context) {
        this.assembly = assembly;
        this.context = context;
        Optional<LineDensity> density = Bunch.of(source).map(Bunch::lineDensity);
        double highest = settings.to()
                .map(frequency -> 2 * Math.PI * frequency / Constants.SPEED_OF_LIGHT)
                .or(() -> density.map(bunch -> bunch.bandwidth(FAINT)))
                .orElseThrow(() -> BadInputException.atKey(
                        "",
                        "Without a bunch, nothing says how far the frequencies go.",
                        "Give 'to', as in to: 500 GHz."));
        if (density.filter(bunch -> 2 * bunch.extent(1e-4) > Math.PI * (settings.points() - 1) / highest)
                .isPresent()) {
            throw BadInputException.atKey(
                    "points", "The bunch does not fit into the time that these frequencies span.", "Give more points.");
        }
        wavenumbers = "k: {from: 0 /m, to: " + highest + " /m, points: " + settings.points() + "}";
        wakeLength = density.map(bunch -> Math.max(21 * bunch.rms(), 4 * bunch.extent(1e-4)))
                .orElse(1.0);
    }

    @Override
    public void attach(Solver solver, Folder folder) {
        // A recorded wake is faded out over its second half, which lies behind all that the bunch feels.
        String recording = solver.offer(LongitudinalResponse.class)
                        .filter(Wakes.class::isInstance)
                        .isPresent()
                ? ", ringing: false, wake-length: " + wakeLength + " m"
                : "";
        impedance = Optional.of(
                Exports.table("{type: impedance, " + wavenumbers + recording + "}", solver, assembly, context));
    }

    @Override
    public void finish(RunRecord run, Folder folder) throws IOException {
        Table table = impedance.orElseThrow().get();
        double[] re = table.column("re_z_ohm").values().clone();
        double[] im = Arrays.stream(table.column("im_z_ohm").values())
                .map(value -> -value)
                .toArray();
        re[0] /= 2;
        re[re.length - 1] /= 2;
        im[0] = 0;
        new SddsFile(false)
                .write(
                        new Table(
                                "zlongit",
                                "For ZLONGIT, as ZREAL=\"zlongit.sdds=f+ReZ\", ZIMAG=\"zlongit.sdds=f+ImZ\"",
                                List.of(
                                        new Column(
                                                "f",
                                                "frequency",
                                                "Hz",
                                                Arrays.stream(table.column("k_per_m")
                                                                .values())
                                                        .map(k -> k * Constants.SPEED_OF_LIGHT / (2 * Math.PI))
                                                        .toArray()),
                                        new Column("ReZ", "Re Z", "Ohms", re),
                                        new Column("ImZ", "Im Z", "Ohms", im)),
                                List.of()),
                        folder);
    }
}
