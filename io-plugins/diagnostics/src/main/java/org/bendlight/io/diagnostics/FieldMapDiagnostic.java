package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.PointFields;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** The electric field on a grid around the centroid, whose axes are the global ones. */
record FieldMapDiagnostic(Settings settings, Beamline beamline, Optional<Source> source)
        implements Diagnostic<PointFields> {
    private static final int MAX_POINTS = 20_000_000;

    record Settings(
            @Key(value = "positions of the centroid; by default the end of the beamline", unit = Dimension.LENGTH)
            Optional<Samples> at,

            @Key(value = "full size along z; by default 16 rms lengths", unit = Dimension.LENGTH, positive = true)
            Optional<Double> length,

            @Key(value = "full size along x; by default 16 rms widths", unit = Dimension.LENGTH, positive = true)
            Optional<Double> width,

            @Key(value = "points along each side", byDefault = "129", min = 2, max = 4000)
            int points) {}

    @Override
    public Class<PointFields> needs() {
        return PointFields.class;
    }

    @Override
    public Measurement attach(PointFields solver) {
        Bunch bunch = BunchPositions.bunch(source);
        double rms = bunch.lineDensity().rms();
        double[] stations = BunchPositions.along(
                beamline, settings.at().or(() -> Optional.of(Samples.of(beamline.finiteLength()))), 0);
        int n = settings.points();
        if ((long) n * n * stations.length > MAX_POINTS) {
            throw BadInputException.atKey(
                    "points",
                    "The maps would have more than " + MAX_POINTS + " points.",
                    "Ask for fewer points or positions.");
        }
        double dz = settings.length().orElse(16 * rms) / (n - 1);
        double dx = settings.width().orElse(16 * bunch.sigmaX().orElse(rms)) / (n - 1);
        double middle = (n - 1) / 2.0;
        Survey survey = new Survey(beamline);
        List<Measurement> maps = new ArrayList<>();
        for (double s : stations) {
            double cos = Math.cos(survey.heading(s));
            double sin = Math.sin(survey.heading(s));
            double[] along = new double[n * n];
            double[] across = new double[n * n];
            for (int i = 0; i < n * n; i++) {
                double z = (Math.floorDiv(i, n) - middle) * dz;
                double x = (i % n - middle) * dx;
                along[i] = z * cos + x * sin;
                across[i] = x * cos - z * sin;
            }
            Supplier<PointFields.Fields> request = solver.requestFields(s, along, across);
            PlanePoint centre = survey.toGlobal(s, 0);
            Snapshot.Grid grid = new Snapshot.Grid(
                    new Snapshot.Axis(centre.across() - middle * dx, dx, n),
                    new Snapshot.Axis(0, 1, 1),
                    new Snapshot.Axis(centre.along() - middle * dz, dz, n));
            maps.add(results -> report(s, grid, request.get(), results));
        }
        return results -> maps.forEach(map -> map.report(results));
    }

    /** Es and Ex, and then their parts, in a list that takes more. */
    static List<Column> columns(PointFields.Fields fields) {
        List<Column> columns = new ArrayList<>(List.of(
                new Column("es_v_per_m", "Es", "V/m", fields.es().values()),
                new Column("ex_v_per_m", "Ex", "V/m", fields.ex().values())));
        for (PointFields.Part part : fields.parts()) {
            columns.add(new Column("es_" + part.name() + "_v_per_m", "Es, " + part.name(), "V/m", part.es()));
            columns.add(new Column("ex_" + part.name() + "_v_per_m", "Ex, " + part.name(), "V/m", part.ex()));
        }
        return columns;
    }

    /** The larger of the two relative errors. */
    static double share(PointFields.Fields fields) {
        return Math.max(fields.es().share(), fields.ex().share());
    }

    private static void report(double s, Snapshot.Grid grid, PointFields.Fields fields, Results results) {
        results.add(new Snapshot(
                "field-map",
                "The field along the centroid's velocity or across it, with the centroid at s = "
                        + Dimension.LENGTH.format(s),
                grid,
                columns(fields),
                OptionalDouble.of(s / Constants.SPEED_OF_LIGHT)));
        results.accuracy("field-map", share(fields));
    }
}
