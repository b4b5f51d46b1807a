package org.bendlight.dg.plane;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;
import org.bendlight.dg.element.NodalOperators;
import org.bendlight.dg.element.ReferenceTriangle;
import org.bendlight.dg.kernel.MaxwellNode;
import org.bendlight.mesh.TriangleMesh;
import org.bendlight.mesh.plane.PlaneMesh;

/** A DG resolution of the plane (s, x). A chamber's own mesh cannot be refined, so its order rises instead. */
public final class PlaneLayout implements PlaneDiscretization.Layout {
    private static final double MAX_ASPECT = 3;

    private static final double MESH_BYTES_PER_ELEMENT = 500;

    /** How far a canvas's points stay inside their element, so that each shows its own side of a jump. */
    private static final double INSET = 1e-4;

    private final PlaneDiscretization.Problem problem;
    private final Optional<Chamber.Meshed> given;
    private final int order;
    private final Scheme scheme;
    private final double length;
    private final double width;
    private final Supplier<NodalOperators> operators;
    private final Supplier<PlaneMesh> mesh = Suppliers.memoize(this::buildMesh);
    private final Supplier<ElementOrder> elementOrder =
            Suppliers.memoize(() -> new ElementOrder(mesh.get().triangles()));

    /**
     * The choices within the method.
     *
     * @param upwind whether the flux is that, or else central
     * @param selfField whether the shift is the whole self-field, or else the step in Hy
     * @param single whether the steps are in single precision, which needs the self-field
     */
    public record Scheme(boolean upwind, boolean selfField, boolean single) {}

    /** The size and the aspect are those of the case, if it gives them. */
    public PlaneLayout(
            PlaneDiscretization.Problem problem,
            int order,
            Scheme scheme,
            Optional<Double> size,
            Optional<Double> aspect,
            double refinement) {
        this.problem = problem;
        this.scheme = scheme;
        given = problem.chamber().mesh();
        this.order = order + (given.isPresent() && refinement > 1 ? 1 : 0);
        operators = Suppliers.memoize(() -> NodalOperators.of(this.order));
        double base = size.orElseGet(() -> firstGuess(problem, order));
        // The beam's own field falls off as exp(−α|x|), which limits the width too.
        double across = aspect.map(ratio -> ratio * base)
                .orElseGet(() -> Math.min(
                        base * Math.max(1, Math.min(MAX_ASPECT, 1 / problem.angle())), 0.6 * order / problem.alpha()));
        width = across / refinement;
        length = given.isPresent() ? base : (size.isPresent() ? base : Math.min(base, 2 * across)) / refinement;
    }

    /** From the dispersion of a bunch in one dimension: 0.3% after 500 rms lengths, scaled to the tolerance and distance. */
    private static double firstGuess(PlaneDiscretization.Problem problem, int order) {
        double rms = Math.sqrt(-2 * Math.log(1e-3)) / problem.density().bandwidth(1e-3);
        double lengths = order < 3 ? 0.08 * order * order : 0.55 * order - 1;
        double distance = Math.max(100, (problem.to() - problem.from()) / rms);
        return rms * lengths * Math.pow(problem.tolerance() / 3e-3 * 500 / distance, 1.0 / (2 * order + 1));
    }

    private PlaneMesh buildMesh() {
        double[] ends = problem.survey().magnetEnds();
        return given.isPresent()
                ? PlaneMesh.extend(given.get(), ends, problem.from(), problem.to(), length)
                : PlaneMesh.generate(problem.chamber(), ends, problem.from(), problem.to(), length, width);
    }

    @Override
    public String description() {
        return "order " + order + " on "
                + (given.isPresent()
                        ? given.get().corners().length / 3 + " given triangles"
                        : "triangles " + Dimension.LENGTH.format(length) + " long and " + Dimension.LENGTH.format(width)
                                + " wide");
    }

    /** The triangles in a stretch of the chamber that is at most this long. */
    private double elements(double stretch) {
        Chamber.Flat chamber = problem.chamber();
        double first = Math.min(problem.from(), chamber.lower().trace().get(0).along());
        double last = Stream.of(chamber.lower(), chamber.upper())
                .flatMap(wall -> wall.trace().stream())
                .mapToDouble(PlanePoint::along)
                .reduce(problem.to(), Math::max);
        double perLength =
                (chamber.reach(-1, first, last) + chamber.reach(1, first, last) + 2 * width) / (0.4 * length * width);
        return given.map(meshed -> meshed.corners().length / 3.0).orElse(0.0)
                + perLength * Math.min(last - first, stretch);
    }

    private double valuesInWindow() {
        return elements(problem.window() + 6 * length) * ReferenceTriangle.nodes(order) * MaxwellNode.FIELDS;
    }

    @Override
    public double bytes(TimeStepper<?> stepper) {
        double values = valuesInWindow();
        double bytes = (scheme.single() ? 12 : 8) * values * (3 + stepper.workspace())
                + MESH_BYTES_PER_ELEMENT * elements(Double.POSITIVE_INFINITY);
        // Java's arrays end near two billion entries.
        return values > 2e9 ? Math.max(bytes, 1e15) : bytes;
    }

    /** The stable step is about the least size of a triangle over (order + 1)^1.5. */
    private double stages(TimeStepper<?> stepper, double distance) {
        return (stepper.order() + 1) * distance * Math.pow(order + 1, 1.5) / Math.min(length, width);
    }

    /** The rate is a measured one. */
    @Override
    public double work(TimeStepper<?> stepper, double distance) {
        return (scheme.single() ? 1.8e-10 : 3.3e-10) * stages(stepper, distance) * valuesInWindow() * (1 + order / 4.0);
    }

    /** A stage loads and stores two registers, and loads the geometry. The operations are fitted to measured times. */
    @Override
    public DeviceLoad deviceLoad(TimeStepper<?> stepper, double distance) {
        int bytes = 5 * (scheme.single() ? Float.BYTES : Double.BYTES);
        return DeviceLoad.of(stages(stepper, distance), valuesInWindow(), bytes, 25 * (1 + order / 4.0));
    }

    /** A corner that turns by δ has fields like r^(π/(π + δ) − 1), and the wake errs by twice that power. */
    @Override
    public double order() {
        double corner = mesh.get().sharpestCorner();
        return given.isPresent() ? 2 : Math.min(order + 1, corner < 0.02 ? 4 : 2 * Math.PI / (Math.PI + corner));
    }

    @Override
    public double spacing() {
        return Math.max(length, given.map(PlaneLayout::longestOnOrbit).orElse(0.0)) / (order + 1);
    }

    private static double longestOnOrbit(Chamber.Meshed given) {
        int[] corners = given.corners();
        double longest = 0;
        for (int n = 0; n < corners.length; n++) {
            int from = corners[n];
            int to = corners[n - n % 3 + (n + 1) % 3];
            double along = Math.abs(given.s()[to] - given.s()[from]);
            if (Math.abs(given.x()[from]) + Math.abs(given.x()[to]) < 1e-6 * along) {
                longest = Math.max(longest, along);
            }
        }
        return longest;
    }

    @Override
    public Snapshot.Triangles canvas(double from, double to) {
        TriangleMesh triangles = mesh.get().triangles();
        NodalOperators nodal = operators.get();
        DoubleStream.Builder s = DoubleStream.builder();
        DoubleStream.Builder x = DoubleStream.builder();
        IntStream.Builder corners = IntStream.builder();
        int[] pattern = nodal.reference().subTriangles();
        int first = 0;
        for (int element : elementOrder.get().elements) {
            double middle = element < 0
                    ? Double.NaN
                    : (triangles.x(element, 0) + triangles.x(element, 1) + triangles.x(element, 2)) / 3;
            if (middle >= from && middle <= to) {
                double[][] places = nodal.place(triangles, element);
                double across = Arrays.stream(places[1]).average().orElseThrow();
                for (int n = 0; n < nodal.nodes(); n++) {
                    s.add(places[0][n] + INSET * (middle - places[0][n]));
                    x.add(places[1][n] + INSET * (across - places[1][n]));
                }
                for (int node : pattern) {
                    corners.add(first + node);
                }
                first += nodal.nodes();
            }
        }
        return new Snapshot.Triangles(
                s.build().toArray(), x.build().toArray(), corners.build().toArray());
    }

    @Override
    public PlaneDiscretization.Field start(RunContext context) {
        if (context.device().isPresent()) {
            return startTogether(List.of(this), context.device().get(), context).get(0);
        }
        return scheme.single()
                ? new SinglePlaneField(newBuffer(), scheme, context)
                : new PlaneField(newBuffer(), scheme, context);
    }

    private WindowBuffer newBuffer() {
        double guard = length * (scheme.upwind() ? 1 : 4);
        return new WindowBuffer(mesh.get().triangles(), elementOrder.get(), operators.get(), problem, guard);
    }

    /** What fields must have in common to share their launches. */
    private record Kind(int order, Scheme scheme, LineDensity density) {}

    /** A field for each layout, in as few batches on a device as their kinds allow. */
    public static List<PlaneDiscretization.Field> startTogether(
            List<PlaneLayout> layouts, Device device, RunContext context) {
        WindowBuffer[] buffers = new WindowBuffer[layouts.size()];
        context.inParallel(buffers.length, n -> buffers[n] = layouts.get(n).newBuffer());
        PlaneDiscretization.Field[] fields = new PlaneDiscretization.Field[buffers.length];
        IntStream.range(0, buffers.length)
                .boxed()
                .collect(Collectors.groupingBy(n -> layouts.get(n).kind()))
                .forEach((kind, members) -> {
                    ModeBatch batch = new ModeBatch(
                            device, members.stream().map(n -> buffers[n]).toList(), kind.scheme());
                    for (int i = 0; i < members.size(); i++) {
                        fields[members.get(i)] =
                                new DevicePlaneField(buffers[members.get(i)], kind.scheme(), context, batch, i);
                    }
                });
        return List.of(fields);
    }

    private Kind kind() {
        return new Kind(order, scheme, problem.density());
    }
}
