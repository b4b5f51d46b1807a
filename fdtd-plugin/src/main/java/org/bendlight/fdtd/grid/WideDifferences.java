package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Stencil;
import org.bendlight.api.grid.Term;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Takes the difference of any {@link Stencil} as Yee's difference of a filtered field. With δ² the second difference along the same axis,
 *
 * <pre>
 *   ∂f = ∂_Yee (p₀ + p₁δ² + p₂δ⁴ + …) f,     pⱼ = Σₘ wₘ·(2m + 1)/(2j + 1)·C(m + j, 2j),
 * </pre>
 *
 * which is 1 − δ²/24 at fourth order. Each pass reaches one cell, so halos, periodic sides and a device's kernels serve as they are. Each
 * also leaves the tangential E on a flat wall at zero, which is the same as taking the fields' mirror images behind it.
 */
public final class WideDifferences {
    /** The arrays that a wide stencil takes: two for the filter, and three for the {@link Energy} of a leapfrog. */
    public static final int ARRAYS = 5;

    private static final int SLOPE = -1;
    private static final int FILTERED = -2;

    private final YeeGrid grid;
    private final double[] p;

    WideDifferences(YeeGrid grid, Stencil stencil) {
        this.grid = grid;
        p = new double[stencil.weights().size()];
        for (int m = 0; m < p.length; m++) {
            for (int j = 0; j <= m; j++) {
                p[j] += stencil.weights().get(m)
                        * (2 * m + 1)
                        / (2 * j + 1)
                        * CombinatoricsUtils.binomialCoefficientDouble(m + j, 2 * j);
            }
        }
    }

    /** Whether a stage belongs to the filter. Absorbing layers stretch a wide difference once, as a whole, and so leave these alone. */
    static boolean isFilter(Stage stage) {
        return stage.target().scratch() == SLOPE || stage.target().scratch() == FILTERED;
    }

    /** The n-th register that neither a scheme nor the filter uses. */
    static Register spare(FieldComponent place, int n) {
        return new Register(place, FILTERED - 1 - n);
    }

    /** Stages with Yee's differences that do what one with the stencil's does. */
    List<Stage> narrowed(Stage stage) {
        List<Term> terms = grid.terms(stage);
        if (p.length == 1 || terms.stream().allMatch(term -> term.derivative().isEmpty())) {
            return List.of(stage);
        }
        List<Stage> stages = new ArrayList<>();
        for (int n = 0; n < terms.size(); n++) {
            Term term = terms.get(n);
            List<Term> narrow = List.of(term.derivative()
                    .map(along -> Term.derivative(term.factor(), filter(term.source(), along, stages), along))
                    .orElse(term));
            stages.add(
                    stage instanceof Stage.Assign && n == 0
                            ? new Stage.Assign(stage.target(), narrow)
                            : new Stage.Add(stage.target(), narrow));
        }
        return stages;
    }

    /** Adds the stages that filter a field across its own axis, by Horner's rule, and returns where they leave it. */
    private Register filter(Register field, Axis along, List<Stage> stages) {
        double size = grid.layout.along(along).size();
        Register slope = new Register(field.place().partner(along), SLOPE);
        Register sum = field;
        for (int j = p.length - 1; j > 0; j--) {
            stages.add(new Stage.Assign(
                    slope, List.of(Term.derivative(j == p.length - 1 ? p[j] * size : size, sum, along))));
            sum = new Register(field.place(), FILTERED);
            stages.add(new Stage.Assign(
                    sum, List.of(Term.value(p[j - 1], field), Term.derivative(size, slope, along))));
        }
        return sum;
    }

    /**
     * The same filter along a field's own axis, for its divergence. No stage has such a difference. It takes no images, so it is wrong
     * within the stencil's reach of a wall. It is collective.
     */
    public double[][] filteredAlongItself(Register field) {
        return filteredAlongItself(field, this::passAlongItself);
    }

    /** Sets target = own·f + factor·δ²sum, with the difference along the target's own axis. */
    @FunctionalInterface
    interface Pass {
        void apply(double own, double[][] f, double factor, double[][] sum, Register target);
    }

    /** The same, with passes that may run elsewhere. */
    double[][] filteredAlongItself(Register field, Pass pass) {
        double[][] f = grid.planes(field);
        double[][] sum = f;
        for (int j = p.length - 1; j > 0; j--) {
            Register target = new Register(field.place(), j % 2 == 0 ? SLOPE : FILTERED);
            pass.apply(p[j - 1], f, j == p.length - 1 ? p[j] : 1, sum, target);
            sum = grid.planes(target);
        }
        return sum;
    }

    private void passAlongItself(double own, double[][] f, double factor, double[][] sum, Register target) {
        Layout layout = grid.layout;
        Axis axis = target.place().axis();
        int nextPlane = axis == Axis.Z ? 1 : 0;
        int next = axis == Axis.Z ? 0 : axis == Axis.X ? 1 : layout.pitch;
        grid.split.exchange(List.<double[][]>of(sum), nextPlane);
        double[][] u = grid.planes(target);
        for (int k = grid.split.own.from() + 1; k <= grid.split.own.to(); k++) {
            for (int row = 0; row < layout.y.cells(); row++) {
                for (int at = layout.row(row); at < layout.row(row) + layout.x.cells(); at++) {
                    u[k][at] = own * f[k][at]
                            + factor * (sum[k + nextPlane][at + next] - 2 * sum[k][at] + sum[k - nextPlane][at - next]);
                }
            }
        }
        grid.wrap(target);
    }
}
