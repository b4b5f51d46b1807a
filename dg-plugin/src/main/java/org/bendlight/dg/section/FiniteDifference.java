package org.bendlight.dg.section;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.BadInputException;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.dg.section.SeparableOperator.Extent;

/**
 * Central differences on a rectangle: the five-point Laplacian of Bizzozero et al. (FEL 2013), or the fourth-order one
 * with weights (−1, 16, −30, 16, −1)/12 along each axis. The walls mirror the field.
 *
 * <p>Sines and cosines diagonalise the vertical stencil exactly, so each is stepped on its own row of points; the result
 * is that of the full grid. The source is 0/0 on the beam, so it is projected on the waves that the grid carries rather
 * than sampled.
 */
public record FiniteDifference(Settings settings) implements SectionDiscretization {
    /** The keys of this discretization. */
    public record Settings(
            @Key(value = "order of accuracy, 2 or 4", byDefault = "4", min = 2, max = 4, finer = Finer.WHEN_LARGER)
            int order,

            @Key(value = "the grid; by default as fine as the tolerance needs", finer = Finer.WHEN_LARGER)
            Optional<Cells> cells) {
        public Settings {
            if (order % 2 != 0) {
                throw BadInputException.atKey("order", "Central differences have an even order.", "Use 2 or 4.");
            }
        }
    }

    @Override
    public boolean isFixed() {
        return settings.cells().isPresent();
    }

    @Override
    public Set<Class<? extends Evolution>> offers() {
        return OperatorPart.CAPABILITIES;
    }

    @Override
    public int order() {
        return settings.order();
    }

    @Override
    public Layout layout(Chamber.Uniform chamber, double wavenumber, double refinement) {
        SeparableLayout.requireRectangle(chamber);
        double radiansPerCell = order() == 2 ? 0.4 : 1;
        Cells cells = Cells.choose(settings.cells(), chamber, radiansPerCell / wavenumber, refinement);
        return new SeparableLayout(
                chamber,
                "order " + order() + " on " + cells.text(),
                radiansPerCell / cells.size(chamber),
                new Extent(cells.x(), cells.y() - 1),
                order() / 2,
                1,
                shape -> new Operator(shape, cells, order() == 4));
    }

    /** The unknowns are the values on the grid, times the root of their weight in the trapezoidal rule. */
    private static final class Operator extends SeparableOperator {
        private final int cells;
        private final double dx;
        private final double dy;
        private final boolean fourth;
        private final double[] stencil;

        Operator(RectangleModes shape, Cells cells, boolean fourth) {
            super(shape, extent(shape, cells), extent(shape, cells));
            this.cells = cells.x();
            this.fourth = fourth;
            dx = 2 * shape.a() / cells.x();
            dy = 2 * shape.b() / cells.y();
            stencil = fourth ? new double[] {30.0 / 12, -16.0 / 12, 1.0 / 12} : new double[] {2, -1};
        }

        private static Extent extent(RectangleModes shape, Cells cells) {
            return new Extent(cells.x() - shape.first(), cells.y() - 1);
        }

        private double symbol(double wavenumber, double spacing) {
            double square = Math.pow(Math.sin(wavenumber * spacing / 2), 2);
            return 4 * square * (fourth ? 1 + square / 3 : 1) / (spacing * spacing);
        }

        @Override
        double horizontalEigenvalue(int m) {
            return symbol(shape.kx(m), dx);
        }

        @Override
        double verticalEigenvalue(int p) {
            return symbol(shape.ky(p), dy);
        }

        /** The trapezoidal rule, summed in closed form. */
        @Override
        double moment(int odd) {
            return dx * dx * ((fourth ? 1.0 / 12 : 0) - 1 / (4 * Math.pow(Math.sin(shape.kx(odd) * dx / 2), 2)));
        }

        /** On the grid, the shortest cosine has the same square sum as the constant. */
        @Override
        double norm(int m) {
            return shape.norm(m == cells ? 0 : m);
        }

        /** The square root of a point's weight, in cells. */
        private double weight(int point) {
            return point == 0 || point == cells ? Math.sqrt(0.5) : 1;
        }

        @Override
        double stiffness(int row, int column) {
            int i = row + shape.first();
            int j = column + shape.first();
            double mirrored = (shape.horizontal() ? 1 : -1) * (tap(i + j) + tap(2 * cells - i - j));
            return (tap(Math.abs(i - j)) + mirrored) * weight(i) * weight(j) / (dx * dx);
        }

        private double tap(int distance) {
            return distance < stencil.length ? stencil[distance] : 0;
        }

        /**
         * Mirrored at a wall, x has a kink, which would cost two orders. Taking x a sixth of a cell inside the wall is
         * the Euler-Maclaurin correction that restores them.
         */
        @Override
        double position(int row, int column) {
            int i = row + shape.first();
            double inwards = !fourth ? 0 : i == 0 ? dx / 6 : i == cells ? -dx / 6 : 0;
            return row == column ? i * dx - shape.a() + inwards : 0;
        }

        @Override
        int band() {
            return stencil.length - 1;
        }

        /** The orthogonal sine or cosine transform, which is its own inverse. */
        @Override
        double[] transform(double[] amplitudes) {
            double[] wave = new double[2 * cells];
            Arrays.setAll(
                    wave, n -> shape.horizontal() ? Math.cos(Math.PI * n / cells) : Math.sin(Math.PI * n / cells));
            double[] values = new double[size];
            for (int i = shape.first(); i < size + shape.first(); i++) {
                double sum = 0;
                int phase = i * shape.first();
                for (int m = shape.first(); m < size + shape.first(); m++) {
                    sum += weight(m) * amplitudes[m - shape.first()] * wave[phase];
                    phase += phase + i < wave.length ? i : i - wave.length;
                }
                values[i - shape.first()] = sum * weight(i) * Math.sqrt(2.0 / cells);
            }
            return values;
        }
    }
}
