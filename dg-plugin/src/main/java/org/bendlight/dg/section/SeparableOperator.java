package org.bendlight.dg.section;

import static org.bendlight.dg.kernel.LinearCombinations.scaled;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.dg.kernel.BandMatrix;
import org.bendlight.dg.section.SectionOperator.Channel;
import org.bendlight.mesh.algebra.Elimination;
import org.bendlight.mesh.algebra.SparseMatrix;
import org.bendlight.mesh.algebra.Vectors;
import org.bendlight.mesh.simd.Lanes;

/**
 * The operator on a rectangle, with the amplitudes of its waveguide modes as the unknowns. Each vertical mode is a channel, so only the x direction
 * needs matrices. A scheme with the same eigenvectors overrides how it distorts K and X, and what its unknowns are.
 */
class SeparableOperator implements SectionOperator {
    /**
     * How many modes there are.
     *
     * @param m the highest horizontal index
     * @param p the highest vertical index
     */
    record Extent(int m, int p) {
        int channels() {
            return (p + 1) / 2;
        }
    }

    final RectangleModes shape;
    final int size;
    private final Extent carried;
    private final Extent adiabatic;
    private final Supplier<List<Channel>> channels = Suppliers.memoize(this::allChannels);
    private final Supplier<Pencil> pencil = Suppliers.memoize(this::sparse);

    /** Steppers follow the modes within {@code carried}. The eigenmode stepper adds the rest of {@code adiabatic}. */
    SeparableOperator(RectangleModes shape, Extent carried, Extent adiabatic) {
        this.shape = shape;
        this.carried = carried;
        this.adiabatic = adiabatic;
        size = carried.m() + 1 - shape.first();
    }

    /** What the scheme makes of kx². */
    double horizontalEigenvalue(int m) {
        return shape.kx(m) * shape.kx(m);
    }

    double verticalEigenvalue(int p) {
        return shape.ky(p) * shape.ky(p);
    }

    /** Half of ∫ x·cos(kx·(x + a)) dx for an odd m. */
    double moment(int m) {
        return -1 / horizontalEigenvalue(m);
    }

    double norm(int m) {
        return shape.norm(m);
    }

    /** K between two unknowns. */
    double stiffness(int row, int column) {
        return row == column ? horizontalEigenvalue(row + shape.first()) : 0;
    }

    /** X between two unknowns. */
    double position(int row, int column) {
        return coupling(row + shape.first(), column + shape.first());
    }

    /** How far from the diagonal those two have entries. */
    int band() {
        return size - 1;
    }

    /** From amplitudes to unknowns, and also back. */
    double[] transform(double[] values) {
        return values;
    }

    /** X between two modes. */
    private double coupling(int m, int n) {
        return (m + n) % 2 == 0
                ? 0
                : norm(m) * norm(n) * (moment(m - n) + (shape.horizontal() ? 1 : -1) * moment(m + n));
    }

    private Channel channel(int index, int count) {
        int p = 2 * index + 1;
        return new Channel(
                verticalEigenvalue(p),
                overModes(count, m -> shape.source(m, p)),
                overModes(count, m -> shape.beam(m, p)));
    }

    private double[] overModes(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> value.applyAsDouble(i + shape.first()));
        return values;
    }

    private List<Channel> allChannels() {
        return IntStream.range(0, carried.channels())
                .mapToObj(index -> channel(index, size))
                .map(channel -> new Channel(channel.shift(), transform(channel.source()), transform(channel.beam())))
                .toList();
    }

    private Pencil sparse() {
        SparseMatrix stiffness = banded(this::stiffness);
        return new Pencil(stiffness, banded(this::position), new Elimination(stiffness));
    }

    private SparseMatrix banded(BandMatrix.Entries entries) {
        SparseMatrix.Builder matrix = new SparseMatrix.Builder(size * Math.min(size, 2 * band() + 1));
        for (int row = 0; row < size; row++) {
            for (int column = Math.max(0, row - band()); column <= Math.min(size - 1, row + band()); column++) {
                matrix.add(row, column, entries.at(row, column));
            }
        }
        return matrix.build(size);
    }

    @Override
    public final List<Channel> channels() {
        return channels.get();
    }

    @Override
    public final Pencil pencil() {
        return pencil.get();
    }

    @Override
    public final Product product(double alpha, double beta) {
        BandMatrix matrix = new BandMatrix(
                size, band(), (row, column) -> alpha * stiffness(row, column) + beta * position(row, column));
        return (re, im, outRe, outIm) -> {
            matrix.multiply(re, outRe);
            matrix.multiply(im, outIm);
        };
    }

    @Override
    public final int slot(int unknown) {
        return unknown;
    }

    @Override
    public final int slots() {
        return Lanes.padded(size);
    }

    @Override
    public final double stiffnessBound() {
        return horizontalEigenvalue(carried.m()) + verticalEigenvalue(2 * carried.channels() - 1);
    }

    @Override
    public final double reach() {
        return shape.a();
    }

    @Override
    public final Modes modes(double cutoff) {
        int highestM = (int) Math.min(carried.m(), Math.max(2, cutoff / shape.kx(1) + 1e-6));
        int highestP = (int) Math.min(carried.p(), Math.max(1, cutoff / shape.ky(1) + 1e-6));
        Extent kept = new Extent(highestM, highestP);
        int count = kept.m() + 1 - shape.first();
        double[][] coupling = new double[count][];
        Arrays.setAll(coupling, row -> overModes(count, n -> coupling(row + shape.first(), n)));
        double remainder = 0;
        for (int index = 0; index < adiabatic.channels(); index++) {
            remainder += Vectors.dot(
                    response(index, kept),
                    channel(index, adiabatic.m() + 1 - shape.first()).source());
        }
        double[] values = overModes(count, this::horizontalEigenvalue);
        List<Channel> inModes = IntStream.range(0, kept.channels())
                .mapToObj(index -> channel(index, count))
                .toList();
        Sampler sampler = (re, im, weight, x, y) -> synthesise(withRemainder(re, weight, kept), im, x, y);
        return new Modes(values, new Coupling.Dense(coupling), reach(), inModes, remainder, sampler);
    }

    /** K⁻¹f in one channel, without the modes that are kept. */
    private double[] response(int index, Extent kept) {
        int p = 2 * index + 1;
        double shift = verticalEigenvalue(p);
        return overModes(
                adiabatic.m() + 1 - shape.first(),
                m -> m <= kept.m() && p <= kept.p() ? 0 : shape.source(m, p) / (horizontalEigenvalue(m) + shift));
    }

    private double[][] withRemainder(double[][] amplitudes, double weight, Extent kept) {
        double[][] all = new double[adiabatic.channels()][];
        for (int index = 0; index < all.length; index++) {
            all[index] = scaled(weight, response(index, kept));
            if (index < amplitudes.length) {
                System.arraycopy(amplitudes[index], 0, all[index], 0, amplitudes[index].length);
            }
        }
        return all;
    }

    @Override
    public final TransverseField sample(double[][] re, double[][] im, double[] x, double[] y) {
        return synthesise(
                Arrays.stream(re).map(this::transform).toArray(double[][]::new),
                Arrays.stream(im).map(this::transform).toArray(double[][]::new),
                x,
                y);
    }

    private TransverseField synthesise(double[][] re, double[][] im, double[] x, double[] y) {
        TransverseField field = TransverseField.zero(x.length);
        double[] real = shape.horizontal() ? field.reX() : field.reY();
        Arrays.setAll(real, i -> shape.wallField(x[i], y[i]));
        addSeries(re, x, y, real);
        addSeries(im, x, y, shape.horizontal() ? field.imX() : field.imY());
        return field;
    }

    /** The points mostly form a grid, so the sums over m are kept for each x and the vertical modes for each y. */
    private void addSeries(double[][] amplitudes, double[] x, double[] y, double[] sum) {
        Map<Double, double[]> columns = new HashMap<>();
        Map<Double, double[]> rows = new HashMap<>();
        for (int i = 0; i < x.length; i++) {
            double[] column = columns.computeIfAbsent(x[i], at -> {
                double[] across = overModes(amplitudes[0].length, m -> shape.across(m, at));
                return Arrays.stream(amplitudes)
                        .mapToDouble(channel -> Vectors.dot(channel, across))
                        .toArray();
            });
            double[] row = rows.computeIfAbsent(
                    y[i],
                    at -> IntStream.range(0, amplitudes.length)
                            .mapToDouble(index -> shape.up(2 * index + 1, at))
                            .toArray());
            sum[i] += Vectors.dot(column, row);
        }
    }
}
