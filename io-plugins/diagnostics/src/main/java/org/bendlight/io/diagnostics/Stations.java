package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Samples;

/** The rows of a table over positions s on the beamline and z in the bunch. */
record Stations(Bunch bunch, double[] s, double[] z) {
    private static final int MAX_ROWS = 10_000_000;

    static Stations of(Beamline beamline, Samples at, Optional<Source> source, Optional<Samples> within) {
        Bunch bunch = BunchPositions.bunch(source);
        double[] z = BunchPositions.within(bunch.lineDensity(), within);
        double[] s = BunchPositions.along(beamline, Optional.of(at), 0);
        if ((long) s.length * z.length > MAX_ROWS) {
            throw BadInputException.atKey(
                    "at", "The table would have more than " + MAX_ROWS + " rows.", "Ask for fewer positions.");
        }
        return new Stations(bunch, s, z);
    }

    /** Puts the columns of each station below one another, after s and z, and before the bunch's shape, which plots show. */
    List<Column> columns(List<List<Column>> ofEach) {
        List<Column> columns = new ArrayList<>();
        columns.add(stacked(n ->
                new Column("s_m", "s", "m", Arrays.stream(z).map(any -> s[n]).toArray())));
        columns.add(stacked(n -> new Column("z_m", BunchPositions.Z_LABEL, "m", z)));
        IntStream.range(0, ofEach.get(0).size())
                .forEach(c -> columns.add(stacked(n -> ofEach.get(n).get(c))));
        Column shape = BunchPositions.lineDensity(bunch, z);
        columns.add(stacked(n -> shape));
        return columns;
    }

    private Column stacked(IntFunction<Column> ofStation) {
        double[] values = new double[s.length * z.length];
        for (int n = 0; n < s.length; n++) {
            System.arraycopy(ofStation.apply(n).values(), 0, values, n * z.length, z.length);
        }
        return ofStation.apply(0).with(values);
    }

    /** A column against z, with a curve for each s. */
    static Table.Plot plot(String title, String column, String error) {
        return new Table.Plot(title, "z_m", List.of(column), Optional.of(error), Optional.of("s_m"));
    }
}
