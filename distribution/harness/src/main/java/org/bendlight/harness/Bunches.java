package org.bendlight.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;

/** Bunches that no case file can describe. They go through the plugins for SDDS and for OPAL's text. */
public final class Bunches {
    /** The places in a row of OPAL's text. */
    public static final int X = 0;

    public static final int Y = 2;
    public static final int Z = 4;

    private Bunches() {}

    /** The setting for a source of 1 nC from rows of elegant's x, xp, y, yp, t and p, each with a weight behind them. */
    public static String weighted(Path scratch, List<String> rows) throws IOException {
        Path file = Files.writeString(
                Files.createTempFile(scratch, "bunch", ".sdds"), """
            SDDS1
            &parameter name=Charge, units=C, type=double, fixed_value=1e-9 &end
            &column name=x, units=m, type=double &end &column name=xp, type=double &end
            &column name=y, units=m, type=double &end &column name=yp, type=double &end
            &column name=t, units=s, type=double &end &column name=p, units=mc, type=double &end
            &column name=weight, type=double &end
            &data mode=ascii &end
            """ + rows.size() + "\n" + String.join("\n", rows));
        return "source={type: sdds, file: '" + file + "'}";
    }

    /** The setting for a source with the particles of a case, after a change to each. */
    public static String reshaped(Path scratch, String yaml, String charge, ObjIntConsumer<double[]> change)
            throws IOException {
        List<String> lines = new ArrayList<>(Run.of(
                        scratch,
                        yaml,
                        "effects=[]",
                        "beamline=[{type: drift, length: 1 um}]",
                        "diagnostics=[statistics]",
                        "outputs=[opal]")
                .done()
                .text("bunch.opal.txt")
                .lines()
                .toList());
        for (int i = 1; i < lines.size(); i++) {
            double[] row = Arrays.stream(lines.get(i).strip().split("\\s+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            change.accept(row, i);
            lines.set(i, Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(" ")));
        }
        Path file = Files.write(Files.createTempFile(scratch, "bunch", ".txt"), lines);
        return "source={type: opal, charge: " + charge + ", file: '" + file + "'}";
    }
}
