package org.bendlight.dg.plane;

import static org.bendlight.dg.kernel.MaxwellNode.FIELDS;
import static org.bendlight.dg.kernel.MaxwellNode.HS;
import static org.bendlight.dg.kernel.MaxwellNode.MINUS_EY;
import static org.bendlight.mesh.simd.Lanes.WIDTH;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.dg.kernel.MaxwellNode;

/**
 * The beam's field in a straight pipe from a DG Helmholtz solve, (α² − ∂x²)φ = λ·δ(x), by conjugate gradients with the
 * stabilised central flux. It borrows the Maxwell operator: with α = 0, the rate of Hs is ∂x of −Ey, and the other way
 * round. So the field meets Gauss's law as the scheme sees it, and leaves little spurious charge behind.
 */
final class BeamSolve {
    private static final double RESIDUAL = 1e-9;
    private static final int MAX_ITERATIONS = 20_000;
    private static final MaxwellTerms DERIVATIVE = new MaxwellTerms(0, 1, s -> 0, OptionalDouble.empty());

    private final WindowBuffer buffer;
    private final DoubleMaxwellOperator operator;
    private final double alpha;
    private final double penalty;
    private final RunContext context;
    private final double[] rate;
    private final double[] slope;

    BeamSolve(WindowBuffer buffer, DoubleMaxwellOperator operator, double alpha, double penalty, RunContext context) {
        this.buffer = buffer;
        this.operator = operator;
        this.alpha = alpha;
        this.penalty = penalty;
        this.context = context;
        rate = buffer.newRegister();
        slope = buffer.newRegister();
    }

    /** Sets Ex = Hy = −∂xφ and Hx = −Ey = αφ. All vectors of the solve keep their values in the place of −Ey. */
    void into(double[] state, DoubleUnaryOperator current) {
        double[] phi = buffer.newRegister();
        double[] residual = buffer.newRegister();
        double[] product = buffer.newRegister();
        Arrays.fill(state, 0);
        buffer.loadShift(state, current);
        operator.apply(DERIVATIVE, state, 0, 1, rate);
        add(residual, MINUS_EY, -1, rate, MaxwellNode.ES);
        double[] direction = residual.clone();
        double square = buffer.integral(residual, residual, MINUS_EY, context);
        double goal = RESIDUAL * RESIDUAL * square;
        for (int iteration = 0; square > goal; iteration++) {
            if (iteration == MAX_ITERATIONS) {
                throw new RunFailedException(
                        "The solve for the initial field does not converge. Use initial-field: closed-form.");
            }
            helmholtz(direction, product);
            double step = square / buffer.integral(direction, product, MINUS_EY, context);
            operator.combine(phi, 1, phi, step, direction);
            operator.combine(residual, 1, residual, -step, product);
            double before = square;
            square = buffer.integral(residual, residual, MINUS_EY, context);
            operator.combine(direction, 1, residual, square / before, direction);
        }
        operator.apply(DERIVATIVE, phi, 0, 1, rate);
        add(state, MaxwellNode.EX, -1, rate, HS);
        add(state, MaxwellNode.HY, -1, rate, HS);
        add(state, MaxwellNode.HX, alpha, phi, MINUS_EY);
        add(state, MINUS_EY, alpha, phi, MINUS_EY);
    }

    private void helmholtz(double[] phi, double[] out) {
        operator.combine(out, alpha * alpha, phi, 0, phi);
        operator.apply(DERIVATIVE, phi, 0, 1, rate);
        add(out, MINUS_EY, -penalty, rate, MINUS_EY);
        Arrays.fill(slope, 0);
        add(slope, HS, 1, rate, HS);
        operator.apply(DERIVATIVE, slope, 0, 1, rate);
        add(out, MINUS_EY, -1, rate, MINUS_EY);
    }

    /** Adds a multiple of one component of a register to a component of another. */
    private void add(double[] out, int outField, double factor, double[] in, int inField) {
        for (int i = 0; i < buffer.active.size() * buffer.operators.nodes(); i++) {
            int node = buffer.start(i / buffer.operators.nodes()) + i % buffer.operators.nodes() * FIELDS * WIDTH;
            for (int lane = 0; lane < WIDTH; lane++) {
                out[node + outField * WIDTH + lane] += factor * in[node + inField * WIDTH + lane];
            }
        }
    }
}
