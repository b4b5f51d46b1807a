package org.bendlight.lw.lienardwiechert;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Convergence;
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

/**
 * The retarded field of a rigid bunch that follows the orbit without turning, as in chapter 6 of Metzger (ETH dissertation
 * 22154, 2014), and the same in three dimensions. {@link UniformField} is the field that it would have without bends, and
 * {@link BendField} what the bends change.
 */
public final class LienardWiechertSolver implements Solver, PointFields {
    private static final String NAME = "lienard-wiechert";
    private static final double DEFAULT_TOLERANCE = 1e-3;
    private static final double BYTES_PER_POINT = 250;

    /** A column is judged against at least this share of the stronger component of the field. */
    private static final double LEAST_PEAK = 1e-6;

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

    private record Request(double s, double[] along, double[] across) {
        PlanePoint point(int i) {
            return new PlanePoint(along[i], across[i]);
        }
    }

    private final Settings settings;
    private final Cell cell;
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
        cell = settings.average().orElse(new Cell(0, 0));
        if (cell.z() > 5 * shape.width() || cell.x() > 5 * bunch.sigmaX().orElse(0)) {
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
        double height =
                space == Space.TWO_D ? Double.POSITIVE_INFINITY : bunch.sigmaY().orElseThrow();
        double axis = settings.orientation() == Orientation.LOCAL ? survey.heading(s) : 0;
        double sigmaX = bunch.sigmaX().orElseThrow();
        return new GaussianSource(shape.width(), sigmaX, height, axis, Speed.of(bunch), gap, width);
    }

    private Displacements displacements(Request request) {
        return Displacements.of(shape, gaussian(request.s()), cell.z(), cell.x());
    }

    private PlanePoint global(Request request, int i) {
        return survey.toGlobal(request.s(), 0).plus(request.point(i).turned(survey.heading(request.s())));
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
        if (Double.isFinite(width)) {
            warnOfEchoes(rms);
        }
        double points = requests.stream()
                .mapToDouble(request ->
                        request.along().length * (1.0 + displacements(request).size()))
                .sum();
        String values = settings.average().isPresent() ? "averages over cells" : "at points";
        double bytes = BYTES_PER_POINT * points + StationField.BYTES;
        return new Plan(Map.of("values", values), bytes, OptionalDouble.of(tolerance));
    }

    /** Of a large map, some two thousand points are tested. */
    private void warnOfEchoes(double rms) {
        IntStream counts = requests.stream().mapToInt(request -> request.along().length);
        int step = 1 + counts.max().orElse(0) / 2000;
        for (Request request : requests) {
            for (int i = 0; i < request.along().length; i += step) {
                if (WallEcho.reaches(survey, width, Speed.of(bunch), rms, request.s(), global(request, i))) {
                    context.warn(
                            "At s = " + Dimension.LENGTH.format(request.s())
                                    + ", an echo from where the walls turn has reached the points asked for. Image charges cannot represent it, so it is missing from the field. The solver 'fdtd' has it.");
                    return;
                }
            }
        }
    }

    /** From measured rates for a station and for a point. */
    @Override
    public double work() {
        double perStation = space == Space.TWO_D ? 0.15 : Double.isFinite(gap) ? 3 : 0.6;
        double seconds = 0;
        for (Request request : requests) {
            int shifts = displacements(request).size();
            seconds += perStation + 2e-5 * request.along().length * shifts;
        }
        return seconds * Math.pow(DEFAULT_TOLERANCE / tolerance, 0.25);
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
        Displacements displacements = displacements(request);
        double skew = survey.heading(request.s()) - gaussian.axis();
        int count = request.along().length;
        List<PlanePoint> points = displacements.around(IntStream.range(0, count)
                .mapToObj(i -> request.point(i).turned(skew))
                .toList());
        boolean[] outside = new boolean[count];
        for (int i = 0; i < count && Double.isFinite(width); i++) {
            outside[i] = Math.abs(survey.toBeam(global(request, i)).across()) > width / 2;
        }
        double strength = bunch.species().sign() * bunch.charge().orElseThrow() * Constants.COULOMB;
        StationField station = new StationField(gaussian, survey, request.s(), context);
        // The columns are the two components of the whole field, of its velocity part and of its acceleration part.
        IntFunction<double[][]> atLevel = level -> {
            double[][] fields = station.fields(points, level);
            double[][] values = new double[2 + ConvolutionGrid.FIELDS][count];
            for (int i = 0; i < count; i++) {
                for (int part = 0; part < ConvolutionGrid.FIELDS && !outside[i]; part += 2) {
                    PlanePoint field =
                            displacements.average(fields, i, part, strength).turned(-skew);
                    values[2 + part][i] = field.along();
                    values[3 + part][i] = field.across();
                    values[0][i] += field.along();
                    values[1][i] += field.across();
                }
            }
            return values;
        };
        double size = gaussian.sigmaZ() * (gaussian.isLine() ? 1 : gaussian.sigmaZ());
        double floor =
                1e-9 * Math.abs(strength) / (size * Math.pow(gaussian.speed().gamma(), 2));
        List<Estimate> columns = Convergence.refine(
                atLevel,
                (coarse, fine) -> compare(coarse, fine, floor),
                found -> Math.max(found.get(0).share(), found.get(1).share()) <= tolerance,
                next -> next < StationField.LEVELS);
        double[][] values = columns.stream().map(Estimate::values).toArray(double[][]::new);
        for (double[] column : values) {
            Arrays.setAll(column, i -> outside[i] ? Double.NaN : column[i]);
        }
        Part velocity = new Part("velocity", values[2], values[3]);
        Part acceleration = new Part("acceleration", values[4], values[5]);
        return new Fields(columns.get(0), columns.get(1), List.of(velocity, acceleration));
    }

    private static List<Estimate> compare(double[][] coarse, double[][] fine, double floor) {
        double least = Math.max(floor, LEAST_PEAK * Math.max(Convergence.peak(fine[0]), Convergence.peak(fine[1])));
        return IntStream.range(0, fine.length)
                .mapToObj(n -> Convergence.estimate(fine[n], coarse[n], 1, least))
                .toList();
    }
}
