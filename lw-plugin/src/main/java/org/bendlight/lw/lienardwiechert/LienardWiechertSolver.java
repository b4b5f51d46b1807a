package org.bendlight.lw.lienardwiechert;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.capability.PointFields;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Survey;
import org.bendlight.api.result.Results;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.lw.quadrature.Refinement;

/**
 * The retarded field of a rigid bunch that follows the orbit without turning, as in chapter 6 of Metzger (ETH dissertation
 * 22154, 2014), and the same in three dimensions. {@link UniformField} is the field that it would have without bends, and
 * {@link BendField} what the bends change.
 */
public final class LienardWiechertSolver implements Solver, PointFields {
    private static final String NAME = "lienard-wiechert";
    private static final double DEFAULT_TOLERANCE = 1e-3;
    private static final double BYTES_PER_POINT = 250;

    /** Where the bunch's long axis points. */
    public enum Orientation {
        INCOMING,
        LOCAL
    }

    /** The sizes of a cell along the global axes. */
    public record Cell(
            @Key(value = "size along z", unit = Dimension.LENGTH, min = 0)
            double z,

            @Key(value = "size along x", unit = Dimension.LENGTH, min = 0)
            double x) {}

    /** The keys of this solver. */
    public record Settings(
            @Key("gives each value as the average over a cell around its point, as a grid code has it")
            Optional<Cell> average,

            @Key(
                    value =
                            "the direction of sigma-z: that of the incoming beam, or of the orbit where the field is taken",
                    byDefault = "incoming")
            Orientation orientation) {}

    private record Request(double s, double[] along, double[] across) {}

    private final Settings settings;
    private final Survey survey;
    private final Bunch bunch;
    private final LineDensity.Gaussians shape;
    private final Space space;
    private final double gap;
    private final double width;
    private final double tolerance;
    private final RunContext context;
    private final List<Request> requests = new ArrayList<>();
    private final List<Fields> answers = new ArrayList<>();

    @Inject
    LienardWiechertSolver(
            Settings settings,
            Beamline beamline,
            Chamber chamber,
            Optional<Source> source,
            Space space,
            Assembly assembly,
            RunContext context) {
        boolean flat = space == Space.TWO_D;
        gap = !flat && !chamber.hasSideWalls() ? chamber.height() : Double.POSITIVE_INFINITY;
        width = flat && chamber.isRectangular() ? 2 * chamber.reach(1, 0, 0) : Double.POSITIVE_INFINITY;
        if (!chamber.isFreeSpace() && Double.isInfinite(Math.min(gap, width))) {
            throw BadInputException.unsupported(
                    "chamber",
                    "Solver '" + NAME + "' has no images for this chamber.",
                    flat
                            ? "In two dimensions, use free-space or rectangular."
                            : "In three dimensions, use free-space or plates.");
        }
        bunch = flat
                ? Bunch.require(source, NAME, "charge", "energy", "sigma-x")
                : Bunch.require(source, NAME, "charge", "energy", "sigma-x", "sigma-y");
        shape = bunch.lineDensity()
                .gaussians()
                .orElseThrow(() -> BadInputException.unsupported(
                        "source",
                        "Solver '" + NAME + "' needs a bunch that is a sum of Gaussians.",
                        "Use gaussian or flat-top."));
        if (bunch.sigmaX().orElse(0) > width / 10 || bunch.sigmaY().orElse(0) > gap / 10) {
            throw BadInputException.inCase(
                    "source", "The bunch touches the walls.", "Keep its rms size below a tenth of their distance.");
        }
        if (settings.average()
                .filter(cell -> cell.z() > 5 * shape.width()
                        || cell.x() > 5 * bunch.sigmaX().orElse(0))
                .isPresent()) {
            throw BadInputException.atKey(
                    "average", "This cell is larger than the bunch.", "Keep it within five rms widths each way.");
        }
        new ModelLimits(context).centredBunch(bunch, chamber, true);
        this.settings = settings;
        this.space = space;
        this.context = context;
        survey = new Survey(beamline);
        tolerance = assembly.tolerance().orElse(DEFAULT_TOLERANCE);
    }

    @Override
    public boolean worksIn(Space any) {
        return true;
    }

    @Override
    public Supplier<Fields> requestFields(double s, double[] along, double[] across) {
        int index = requests.size();
        requests.add(new Request(s, along, across));
        return () -> answers.get(index);
    }

    private GaussianSource gaussian(double s) {
        return new GaussianSource(
                shape.width(),
                bunch.sigmaX().orElseThrow(),
                space == Space.TWO_D ? Double.POSITIVE_INFINITY : bunch.sigmaY().orElseThrow(),
                settings.orientation() == Orientation.LOCAL ? survey.heading(s) : 0,
                Speed.of(bunch),
                gap,
                width);
    }

    private Displacements displacements(GaussianSource gaussian) {
        return Displacements.of(
                shape,
                gaussian,
                settings.average().map(Cell::z).orElse(0.0),
                settings.average().map(Cell::x).orElse(0.0));
    }

    private PlanePoint global(Request request, int i) {
        PlanePoint centre = survey.toGlobal(request.s(), 0);
        PlanePoint offset = GaussianSource.turn(request.along()[i], request.across()[i], survey.heading(request.s()));
        return new PlanePoint(centre.along() + offset.along(), centre.across() + offset.across());
    }

    @Override
    public Plan plan() {
        context.notice("Solver '" + NAME
                + "' moves the bunch as a whole along the orbit, so focusing and pole-face angles are left out.");
        if (bunch.particleCount().isPresent()) {
            context.notice("Solver '" + NAME + "' treats the bunch as rigid, and leaves out its particles.");
        }
        if (space == Space.TWO_D && bunch.sigmaY().isPresent()) {
            context.notice("In two dimensions, the bunch's height is left out.");
        }
        double rms = bunch.lineDensity().rms();
        for (Request request : requests) {
            if (settings.orientation() == Orientation.INCOMING
                    && Math.abs(survey.heading(request.s())) > 0.1
                    && rms != bunch.sigmaX().orElse(0)) {
                context.warn(
                        "The bunch keeps the axes of the incoming beam, so it flies askew. solver.orientation: local turns it along the orbit.");
            }
        }
        int step = 1
                + requests.stream()
                                .mapToInt(request -> request.along().length)
                                .max()
                                .orElse(0)
                        / 2000;
        requests.stream()
                .filter(request -> Double.isFinite(width)
                        && IntStream.iterate(0, i -> i < request.along().length, i -> i + step)
                                .anyMatch(i -> WallEcho.reaches(
                                        survey, width, Speed.of(bunch), rms, request.s(), global(request, i))))
                .findFirst()
                .ifPresent(
                        request -> context.warn(
                                "At s = " + Dimension.LENGTH.format(request.s())
                                        + ", an echo from where the walls turn has reached the points asked for. Image charges cannot represent it, so it is missing from the field. The solver 'fdtd' has it."));
        double points = requests.stream()
                .mapToDouble(request -> request.along().length
                        * (1.0 + displacements(gaussian(request.s())).size()))
                .sum();
        return new Plan(
                Map.of("values", settings.average().isPresent() ? "averages over cells" : "at points"),
                BYTES_PER_POINT * points + StationField.BYTES,
                OptionalDouble.of(tolerance));
    }

    /** From measured rates for a station and for a point. */
    @Override
    public double work() {
        double perStation = space == Space.TWO_D ? 0.15 : Double.isFinite(gap) ? 3 : 0.6;
        return requests.stream()
                        .mapToDouble(request -> perStation
                                + 2e-5
                                        * request.along().length
                                        * displacements(gaussian(request.s())).size())
                        .sum()
                * Math.pow(DEFAULT_TOLERANCE / tolerance, 0.25);
    }

    @Override
    public void run(Results results) {
        try (RunContext.Progress progress = context.progress("retarded fields", requests.size())) {
            for (Request request : requests) {
                answers.add(answer(request));
                progress.advance(1);
            }
        }
    }

    private Fields answer(Request request) {
        GaussianSource gaussian = gaussian(request.s());
        Displacements displacements = displacements(gaussian);
        double skew = survey.heading(request.s()) - gaussian.axis();
        int count = request.along().length;
        List<PlanePoint> points = displacements.around(IntStream.range(0, count)
                .mapToObj(i -> GaussianSource.turn(request.along()[i], request.across()[i], skew))
                .toList());
        boolean[] outside = new boolean[count];
        for (int i = 0; i < count && Double.isFinite(width); i++) {
            outside[i] = Math.abs(survey.toBeam(global(request, i)).across()) > width / 2;
        }
        double strength = bunch.species().sign() * bunch.charge().orElseThrow() * Constants.COULOMB;
        StationField station = new StationField(gaussian, survey, request.s(), context);
        List<Estimate> columns = Refinement.converge(
                level -> {
                    double[][] fields = station.fields(points, level);
                    double[][] values = new double[2 + ConvolutionGrid.FIELDS][count];
                    for (int i = 0; i < count; i++) {
                        for (int part = 0; part < ConvolutionGrid.FIELDS && !outside[i]; part += 2) {
                            PlanePoint field = GaussianSource.turn(
                                    strength * displacements.average(fields, i, part),
                                    strength * displacements.average(fields, i, part + 1),
                                    -skew);
                            values[2 + part][i] = field.along();
                            values[3 + part][i] = field.across();
                            values[0][i] += field.along();
                            values[1][i] += field.across();
                        }
                    }
                    return values;
                },
                StationField.LEVELS,
                2,
                tolerance,
                1e-9
                        * Math.abs(strength)
                        / (gaussian.sigmaZ()
                                * (gaussian.isLine() ? 1 : gaussian.sigmaZ())
                                * Math.pow(gaussian.speed().gamma(), 2)));
        columns.forEach(column -> Arrays.setAll(column.values(), i -> outside[i] ? Double.NaN : column.values()[i]));
        return new Fields(
                columns.get(0),
                columns.get(1),
                List.of(
                        new Part(
                                "velocity",
                                columns.get(2).values(),
                                columns.get(3).values()),
                        new Part(
                                "acceleration",
                                columns.get(4).values(),
                                columns.get(5).values())));
    }
}
