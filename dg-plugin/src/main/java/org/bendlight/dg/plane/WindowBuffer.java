package org.bendlight.dg.plane;

import static org.bendlight.dg.kernel.DoubleLanes.LEAD;
import static org.bendlight.dg.kernel.MaxwellNode.FIELDS;
import static org.bendlight.mesh.simd.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.dg.element.NodalOperators;
import org.bendlight.dg.kernel.MaxwellNode;
import org.bendlight.mesh.TriangleMesh;

/**
 * The moving window as a ring of groups, so that the fields take memory for the window alone. The slots outside the
 * window hold zeros, which is what the elements at its ends see beyond them.
 */
final class WindowBuffer {
    /** Only one or two groups enter the window at a time. So that all threads can help, at least this many are made at once. */
    private static final int MADE_AT_ONCE = 16;

    final TriangleMesh mesh;
    final ElementOrder elementOrder;
    final NodalOperators operators;
    final PlaneDiscretization.Problem problem;
    final SelfField selfField;

    /** The doubles of one group in a register: the fields at its nodes, then the shift λ at its nodes on the orbit. */
    final int stride;

    final List<double[]> registers = new ArrayList<>();

    /** The groups in the window, from {@link #first} on. */
    final List<ElementGroup> active = new ArrayList<>();

    int first;

    /** The groups that follow the window, as far as they have been made. */
    private final List<ElementGroup> waiting = new ArrayList<>();

    /** The groups that a register has room for. */
    final int capacity;

    /** How far the window reaches beyond its rear end, since a cut disturbs the elements next to it. */
    private final double guard;

    /** With the guard: the greatest length of the window, and its ends as last asked for. */
    private final double longest;

    private double rear;
    private double front;

    WindowBuffer(
            TriangleMesh mesh,
            ElementOrder elementOrder,
            NodalOperators operators,
            PlaneDiscretization.Problem problem,
            double guard) {
        this.guard = guard;
        this.mesh = mesh;
        this.elementOrder = elementOrder;
        this.operators = operators;
        this.problem = problem;
        selfField = new SelfField(problem.alpha(), problem.density());
        stride = (operators.nodes() * FIELDS + operators.nodesPerFace()) * WIDTH;
        longest = problem.window() + guard;
        capacity = elementOrder.capacity(longest);
        registers.add(newRegister());
    }

    double[] newRegister() {
        return new double[LEAD + Math.multiplyExact(capacity, stride)];
    }

    void move(double from, double to, RunContext context) {
        rear = from - guard;
        front = to;
        int next = elementOrder.firstBeyond(rear, first);
        List<ElementGroup> left = active.subList(0, Math.min(active.size(), next - first));
        for (int i = 0; i < left.size(); i++) {
            int start = start(i);
            registers.forEach(register -> Arrays.fill(register, start, start + stride, 0));
        }
        waiting.subList(0, Math.min(waiting.size(), next - first - left.size())).clear();
        left.clear();
        first = next;
        int past = elementOrder.pastLastBefore(to, first + active.size());
        if (past - first > capacity) {
            throw new IllegalArgumentException("The window is longer than announced");
        }
        int count = past - first - active.size();
        if (count > waiting.size()) {
            int known = first + active.size() + waiting.size();
            ElementGroup[] made =
                    new ElementGroup[Math.min(elementOrder.groups - known, Math.max(MADE_AT_ONCE, past - known))];
            context.inParallel(made.length, n -> made[n] = new ElementGroup(this, known + n));
            waiting.addAll(List.of(made));
        }
        List<ElementGroup> entering = waiting.subList(0, count);
        active.addAll(entering);
        entering.clear();
    }

    /**
     * Saves the registers, or loads them into the present window. They are stored as a ring for vectors of {@code lanes} doubles, whose
     * window ends on whole vectors.
     */
    void transfer(Archive archive, int lanes) {
        ElementOrder other = new ElementOrder(mesh, lanes, lanes);
        int from = other.firstBeyond(rear, 0);
        int past = other.pastLastBefore(front, from);
        int groups = other.capacity(longest);
        int values = stride / WIDTH;
        for (double[] register : registers) {
            double[] stored = new double[LEAD + groups * values * lanes];
            if (archive.isLoading()) {
                archive.fill(stored);
            }
            activeElements().forEach(element -> {
                int group = elementOrder.ranks[element] / lanes;
                int there = LEAD + group % groups * values * lanes + elementOrder.ranks[element] % lanes;
                int here = place(element, 0);
                for (int n = 0; n < values && group >= from && group < past; n++) {
                    if (archive.isLoading()) {
                        register[here + n * WIDTH] = stored[there + n * lanes];
                    } else {
                        stored[there + n * lanes] = register[here + n * WIDTH];
                    }
                }
            });
            if (!archive.isLoading()) {
                archive.fill(stored);
            }
        }
    }

    /** Work on the groups {@code from} to {@code to − 1} of the mesh. */
    interface Run {
        void accept(int from, int to);
    }

    /** Splits some groups of the mesh into runs that do not wrap around the ring. */
    void forEachRun(int from, int to, Run run) {
        for (int start = from; start < to; start += capacity - start % capacity) {
            run.accept(start, Math.min(to, start + capacity - start % capacity));
        }
    }

    /** The place of the window's i-th group in the ring. */
    int slot(int i) {
        return (first + i) % capacity;
    }

    /** Where that group starts in a register. */
    int start(int i) {
        return LEAD + slot(i) * stride;
    }

    /** Where a node's Es lies in a register. Its other fields follow a vector apart. */
    int place(int element, int node) {
        int rank = elementOrder.ranks[element];
        return LEAD + rank / WIDTH % capacity * stride + node * FIELDS * WIDTH + rank % WIDTH;
    }

    /** Where the shift at the n-th node of an element's face on the orbit lies in a register. */
    int shiftPlace(int element, int n) {
        return place(element, operators.nodes()) + n * WIDTH;
    }

    /** Sets the shift in a register, from the current at each s. */
    void loadShift(double[] register, DoubleUnaryOperator current) {
        active.forEach(group -> group.orbit.forEach(node -> register[node.shift()] = current.applyAsDouble(node.s())));
    }

    boolean isActive(int element) {
        int i = elementOrder.ranks[element] / WIDTH - first;
        return i >= 0 && i < active.size();
    }

    IntStream activeElements() {
        return elements(0, active.size());
    }

    /** Those of the window's groups {@code from} to {@code to − 1}. */
    IntStream elements(int from, int to) {
        return Arrays.stream(elementOrder.elements, (first + from) * WIDTH, (first + to) * WIDTH)
                .filter(element -> element >= 0);
    }

    /** ∬ f·g·η ds dx over the window, for one component of two registers. */
    double integral(double[] f, double[] g, int field, RunContext context) {
        double[] sums = new double[active.size()];
        context.inParallel(sums.length, group -> sums[group] = integralOver(group, f, g, field));
        return Arrays.stream(sums).sum();
    }

    private double integralOver(int group, double[] f, double[] g, int field) {
        int nodes = operators.nodes();
        double[] mass = operators.mass().data;
        double[] left = new double[nodes];
        double[] right = new double[nodes];
        double sum = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            for (int n = 0; n < nodes; n++) {
                double inverse = active.get(group).metrics[LEAD + (n * MaxwellNode.METRICS + 4) * WIDTH + lane];
                double root = inverse == 0 ? 0 : Math.sqrt(1 / inverse);
                int at = start(group) + (n * FIELDS + field) * WIDTH + lane;
                left[n] = root * f[at];
                right[n] = root * g[at];
            }
            for (int n = 0; n < nodes; n++) {
                double row = 0;
                for (int j = 0; j < nodes; j++) {
                    row += mass[n * nodes + j] * right[j];
                }
                sum += left[n] * row;
            }
        }
        return sum;
    }

    /** The orbit's curvature is taken per element, since it jumps at the ends of magnets. */
    double curvature(int element) {
        return problem.survey().curvature((mesh.x(element, 0) + mesh.x(element, 1) + mesh.x(element, 2)) / 3);
    }

    int side(int element) {
        return mesh.y(element, 0) + mesh.y(element, 1) + mesh.y(element, 2) > 0 ? 1 : -1;
    }

    boolean isOnOrbit(int face) {
        return mesh.y(face / 3, face) == 0
                && mesh.y(face / 3, face + 1) == 0
                && mesh.neighbour(face) != TriangleMesh.NONE;
    }
}
