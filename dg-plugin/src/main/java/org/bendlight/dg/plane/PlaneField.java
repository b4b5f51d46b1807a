package org.bendlight.dg.plane;

import static org.bendlight.mesh.simd.Lanes.WIDTH;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.dg.kernel.DoubleLanes;
import org.bendlight.dg.kernel.MaxwellNode;
import org.bendlight.mesh.PointLocator;

/** One vertical mode's field on a DG mesh, in a moving window. */
class PlaneField implements PlaneDiscretization.Field {
    /** Where the kernel keeps Es, Ex, Ey, Hs, Hx and Hy, and with which sign. */
    private static final int[] SLOTS = {
        MaxwellNode.ES, MaxwellNode.EX, MaxwellNode.MINUS_EY, MaxwellNode.HS, MaxwellNode.HX, MaxwellNode.HY
    };

    private static final int[] SIGNS = {1, 1, -1, 1, 1, 1};

    /**
     * The largest damping and frequency of the scheme, over (N + 2.5)² and an element's least height. They are
     * measured on equilateral and right triangles at orders 1 to 9, and a test holds the steppers stable with them.
     */
    private static final double DAMPING = 0.9;

    private static final double UPWIND_FREQUENCY = 0.6;
    private static final double CENTRAL_FREQUENCY = 0.65;

    /** The points of a picture that a thread takes at a time. */
    private static final int POINTS_AT_ONCE = 1024;

    final WindowBuffer buffer;
    private final PlaneDiscretization.Problem problem;
    final RunContext context;
    private final boolean upwind;
    private final boolean selfField;
    private final DoubleMaxwellOperator operator;
    final OrbitReader orbit;
    private final Supplier<PointLocator> locator;

    PlaneField(WindowBuffer buffer, PlaneLayout.Scheme scheme, RunContext context) {
        this.buffer = buffer;
        problem = buffer.problem;
        upwind = scheme.upwind();
        selfField = scheme.selfField();
        locator = Suppliers.memoize(() -> new PointLocator(buffer.mesh));
        this.context = context;
        operator = new DoubleMaxwellOperator(buffer, buffer.stride, i -> buffer.active.get(i).geometry, context);
        orbit = new OrbitReader(buffer);
    }

    private double[] state() {
        return buffer.registers.get(STATE);
    }

    /** The state at a place of the ring. */
    double stateAt(int place) {
        return state()[place];
    }

    /** Shares the window's elements among threads, by groups, so that no two write to one cache line. */
    private void forEachElement(IntConsumer action) {
        context.inParallel(buffer.active.size(), i -> buffer.elements(i, i + 1).forEach(action));
    }

    private DoubleUnaryOperator current(double time) {
        return s -> problem.density().at(s - time);
    }

    @Override
    public long unknowns() {
        return buffer.activeElements().count() * buffer.operators.nodes() * SLOTS.length;
    }

    @Override
    public void reserve(int count) {
        while (buffer.registers.size() <= count) {
            buffer.registers.add(buffer.newRegister());
        }
    }

    @Override
    public void combine(int out, double a, int x, double b, int y) {
        operator.combine(buffer.registers.get(out), a, buffer.registers.get(x), b, buffer.registers.get(y));
    }

    @Override
    public void rate(double time, int in, double keep, double scale, int out) {
        operator.apply(terms(time), buffer.registers.get(in), keep, scale, buffer.registers.get(out));
    }

    MaxwellTerms terms(double time) {
        return new MaxwellTerms(
                problem.alpha(),
                upwind ? 1 : 0,
                s -> problem.density().slope(s - time),
                selfField ? OptionalDouble.of(time) : OptionalDouble.empty());
    }

    @Override
    public void transfer(Archive archive) {
        int lanes = archive.count(ElementOrder.BLOCK);
        reserve(archive.count(buffer.registers.size()) - 1);
        buffer.transfer(archive, lanes);
    }

    private double meshRate() {
        int order = buffer.operators.reference().order();
        return Math.pow(order + 2.5, 2)
                * buffer.active.stream()
                        .mapToDouble(group -> group.inverseHeight)
                        .max()
                        .orElse(0);
    }

    @Override
    public double spectralRadius() {
        return isConservative() ? largestFrequency() : DAMPING * meshRate() + problem.alpha();
    }

    @Override
    public double largestFrequency() {
        return (upwind ? UPWIND_FREQUENCY : CENTRAL_FREQUENCY) * meshRate() + problem.alpha();
    }

    @Override
    public boolean isConservative() {
        return !upwind;
    }

    @Override
    public void moveWindow(double from, double to) {
        buffer.move(from, to, context);
    }

    @Override
    public void load(double time, PlaneDiscretization.Values values) {
        buffer.loadShift(state(), current(time));
        forEachElement(element -> {
            double[][] places = buffer.operators.place(buffer.mesh, element);
            for (int n = 0; n < buffer.operators.nodes(); n++) {
                double[] fields = values.at(places[0][n], places[1][n], buffer.side(element));
                for (int f = 0; f < SLOTS.length; f++) {
                    state()[buffer.place(element, n) + SLOTS[f] * WIDTH] = SIGNS[f] * fields[f];
                }
            }
        });
        shift(time);
    }

    /** Turns a state that holds the whole field and the step in Hy into the unknowns. */
    private void shift(double time) {
        if (selfField) {
            buffer.loadShift(state(), s -> 0);
            addSelfField(state(), time, -1);
        }
    }

    private void addSelfField(double[] register, double time, double factor) {
        forEachElement(element -> {
            double[][] places = buffer.operators.place(buffer.mesh, element);
            for (int n = 0; n < buffer.operators.nodes(); n++) {
                int place = buffer.place(element, n);
                buffer.selfField.add(register, place, places[0][n] - time, places[1][n], buffer.side(element), factor);
            }
        });
    }

    @Override
    public void solveForBeam(double time) {
        new BeamSolve(buffer, operator, problem.alpha(), meshRate(), context).into(state(), current(time));
        shift(time);
    }

    @Override
    public double[] orbitVertices() {
        return orbit.vertices.clone();
    }

    @Override
    public void readOrbit(double[] s, int from, int to, double[] es) {
        orbit.read(orbit.flux(this::stateAt, upwind ? 1 : 0), s, from, to, es);
    }

    @Override
    public double energy(double time) {
        double[] whole = state().clone();
        if (selfField) {
            addSelfField(whole, time, 1);
        }
        return Arrays.stream(SLOTS)
                .mapToDouble(field -> buffer.integral(whole, whole, field, context))
                .sum();
    }

    @Override
    public double peak() {
        double[] u = state();
        double peak = 0;
        for (int i = 0; i < buffer.active.size(); i++) {
            peak = Math.max(peak, DoubleLanes.peak(u, buffer.start(i), buffer.start(i) + buffer.stride));
        }
        return peak;
    }

    @Override
    public double[][] sample(double time, double[] s, double[] x) {
        double[][] fields = new double[SLOTS.length][s.length];
        context.inParallel((s.length + POINTS_AT_ONCE - 1) / POINTS_AT_ONCE, block -> {
            for (int i = block * POINTS_AT_ONCE; i < Math.min(s.length, (block + 1) * POINTS_AT_ONCE); i++) {
                double[] values = valuesAt(time, s[i], x[i]);
                for (int f = 0; f < SLOTS.length; f++) {
                    fields[f][i] = values[f];
                }
            }
        });
        return fields;
    }

    private double[] valuesAt(double time, double s, double x) {
        double[] values = new double[SLOTS.length];
        int[] found = locator.get().elementsAt(s, x);
        if (found.length > 0 && buffer.isActive(found[0])) {
            double[] basis = buffer.operators.basisAt(buffer.mesh, found[0], s, x);
            double[] own = new double[SLOTS.length * WIDTH];
            if (selfField) {
                buffer.selfField.add(own, 0, s - time, x, buffer.side(found[0]), 1);
            }
            for (int f = 0; f < SLOTS.length; f++) {
                values[f] = SIGNS[f] * own[SLOTS[f] * WIDTH];
                int first = buffer.place(found[0], 0) + SLOTS[f] * WIDTH;
                for (int n = 0; n < basis.length; n++) {
                    values[f] += SIGNS[f] * basis[n] * state()[first + n * MaxwellNode.FIELDS * WIDTH];
                }
            }
        }
        return values;
    }
}
