package org.bendlight.fdtd.poisson;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Triple;
import org.bendlight.fdtd.grid.Stretches;
import org.jtransforms.dct.DoubleDCT_1D;

/** Transforms along the lines of a box. */
public final class Transforms {
    private Transforms() {}

    /**
     * Changes each line along an axis in place.
     *
     * @param parts the numbers for each node: 2 for complex values
     * @param skip how many nodes at each end are left out
     */
    static void along(Axis axis, double[] values, Box box, int parts, int skip, Consumer<double[]> change) {
        along(RunContext.QUIET, axis, values, box, parts, skip, first -> change);
    }

    /**
     * The same on all threads, each of which takes a stretch of the lines in their order.
     *
     * @param changes makes the change for one stretch, from the number of its first line
     */
    static void along(
            RunContext context,
            Axis axis,
            double[] values,
            Box box,
            int parts,
            int skip,
            IntFunction<Consumer<double[]>> changes) {
        int stride = box.stride(axis);
        Stretches.onAllThreads(context, box.size() == 0 ? 0 : box.size() / box.count(axis), lines -> {
            Consumer<double[]> change = changes.apply(lines.from());
            double[] line = new double[parts * (box.count(axis) - 2 * skip)];
            for (int n = lines.from(); n < lines.to(); n++) {
                int first = n / stride * stride * box.count(axis) + n % stride + skip * stride;
                for (int i = 0; i < line.length; i++) {
                    line[i] = values[parts * (first + i / parts * stride) + i % parts];
                }
                change.accept(line);
                for (int i = 0; i < line.length; i++) {
                    values[parts * (first + i / parts * stride) + i % parts] = line[i];
                }
            }
        });
    }

    /** The eigenvalue of minus the second difference, for a wave of this phase per cell. */
    static double eigenvalue(double phase, double spacing) {
        return Math.pow(2 * Math.sin(phase / 2) / spacing, 2);
    }

    /** The factor exp(−2·asinh(κΔz/2)) by which a mode of the transverse wavenumber κ falls from one cell to the next. */
    static double decayPerCell(double kappa, double spacing) {
        double sinh = kappa * spacing / 2;
        return Math.pow(sinh + Math.sqrt(1 + sinh * sinh), -2);
    }

    /** Replaces f by the φ with −∇²φ = f less its mean, and no flux through the rim. */
    public static void solveWithClosedRim(RunContext context, double[] values, Box box, Triple spacing) {
        List<Axis> axes =
                Stream.of(Axis.values()).filter(axis -> box.count(axis) > 1).toList();
        double[] sums = new double[box.size()];
        for (Axis axis : axes) {
            along(context, axis, values, box, 1, 0, first -> cosines(box.count(axis), true));
            double[] own = IntStream.range(0, box.count(axis))
                    .mapToDouble(m -> eigenvalue(Math.PI * m / box.count(axis), spacing.get(axis)))
                    .toArray();
            Stretches.setAll(context, sums, n -> sums[n] + own[box.along(axis, n)]);
        }
        Stretches.setAll(context, values, n -> n == 0 ? 0 : values[n] / sums[n]);
        for (Axis axis : axes) {
            along(context, axis, values, box, 1, 0, first -> cosines(box.count(axis), false));
        }
    }

    /** The orthonormal cosine transform. It serves one thread. */
    private static Consumer<double[]> cosines(int count, boolean forwards) {
        DoubleDCT_1D transform = new DoubleDCT_1D(count);
        return forwards ? line -> transform.forward(line, true) : line -> transform.inverse(line, true);
    }
}
