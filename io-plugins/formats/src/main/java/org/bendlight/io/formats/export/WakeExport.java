package org.bendlight.io.formats.export;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Table;
import org.hipparchus.util.MathArrays;

/** A writer that needs the bunch's wake, from its head to its tail. */
public abstract class WakeExport implements ResultWriter {
    private static final int MOST_POINTS = 2001;

    protected final LineDensity density;
    protected final RunContext context;
    private final Assembly assembly;
    private Optional<Supplier<Table>> wake = Optional.empty();

    protected WakeExport(Optional<Source> source, Assembly assembly, RunContext context) {
        this.assembly = assembly;
        this.context = context;
        density = Bunch.of(source)
                .orElseThrow(() -> BadInputException.atKey("", "A wake table needs a bunch.", "Add a source."))
                .lineDensity();
    }

    /** The text of the file, from the wake in V/C at rising distances behind the centroid. */
    protected abstract void write(double[] behind, double[] values, Folder folder) throws IOException;

    @Override
    public final void attach(Solver solver, Folder folder) {
        double extent = density.extent(1e-6);
        int points = (int) Math.min(MOST_POINTS, 1 + 2 * Math.ceil(8 * extent * density.bandwidth(1e-3)));
        wake = Optional.of(Exports.table(
                "{type: wake, z: {from: " + extent + " m, to: " + -extent + " m, points: " + points + "}}",
                solver,
                assembly,
                context));
    }

    @Override
    public final void finish(RunRecord run, Folder folder) throws IOException {
        Table table = wake.orElseThrow().get();
        double[] behind =
                Arrays.stream(table.column("z_m").values()).map(z -> 0 - z).toArray();
        write(behind, MathArrays.scale(1e12, table.column("wake_v_per_pc").values()), folder);
    }

    protected static String rows(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToObj(i -> first[i] + " " + second[i] + "\n")
                .collect(Collectors.joining());
    }
}
