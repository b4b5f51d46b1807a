package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.result.Column;
import org.bendlight.api.settings.Samples;

/** The rows of a table over positions s on the beamline and z in the bunch. */
record Stations(double[] s, double[] z) {
    private static final int MAX_ROWS = 10_000_000;

    static Stations of(Beamline beamline, Samples at, Optional<Source> source, Optional<Samples> within) {
        double[] z = BunchPositions.within(BunchPositions.bunch(source).lineDensity(), within);
        double[] s = BunchPositions.along(beamline, Optional.of(at), 0);
        if ((long) s.length * z.length > MAX_ROWS) {
            throw BadInputException.atKey(
                    "at", "The table would have more than " + MAX_ROWS + " rows.", "Ask for fewer positions.");
        }
        return new Stations(s, z);
    }

    /** The first two columns, in a list that takes more. */
    List<Column> columns() {
        return new ArrayList<>(List.of(
                new Column(
                        "s_m",
                        "s",
                        "m",
                        IntStream.range(0, s.length * z.length)
                                .mapToDouble(i -> s[i / z.length])
                                .toArray()),
                new Column(
                        "z_m",
                        BunchPositions.Z_LABEL,
                        "m",
                        IntStream.range(0, s.length * z.length)
                                .mapToDouble(i -> z[i % z.length])
                                .toArray())));
    }

    /** The shape of the bunch as it starts, for plots to show. */
    Column lineDensity(Bunch bunch) {
        double[] once = Arrays.stream(z).map(bunch.lineDensity()::at).toArray();
        return BunchPositions.lineDensity(
                bunch,
                IntStream.range(0, s.length * z.length)
                        .mapToDouble(i -> once[i % z.length])
                        .toArray());
    }

    /** A column from each station's values in turn. */
    static <T> Column joined(String name, String label, String unit, List<T> stations, Function<T, double[]> values) {
        return new Column(
                name,
                label,
                unit,
                stations.stream().map(values).flatMapToDouble(Arrays::stream).toArray());
    }
}
