package org.bendlight.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;

/** Bunches that no case file can describe. They go through the plugin for OPAL's text. */
public final class Bunches {
    /** The places in a row of OPAL's text. */
    public static final int X = 0;

    public static final int Y = 2;
    public static final int Z = 4;

    private Bunches() {}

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
