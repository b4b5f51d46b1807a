package org.bendlight.mesh.density;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;

/** A current that is straight between the rows of a table. Only pieces with charge are kept, so that gaps cost nothing. */
record TableCharges(List<Piece> pieces) implements Charges {
    /** A table with fewer rows over its length is a drawing of straight lines. One with more samples a smooth curve. */
    private static final int SMOOTH_ROWS = 20;

    /** The filter that rounds the corners of a drawing, as a share of its length. */
    private static final double CORNERS = 0.01;

    /** The median size of the fourth difference of white noise, over its rms. */
    private static final double FOURTH_DIFFERENCE = 0.6745 * Math.sqrt(70);

    /** @param roughness the size of the fourth difference of the rows about this piece */
    record Piece(double from, double to, double first, double last, double roughness) {
        double length() {
            return to - from;
        }

        double at(double z) {
            return first + (last - first) * (z - from) / length();
        }

        Stream<Piece> within(double start, double end) {
            double low = Math.max(from, start);
            double high = Math.min(to, end);
            return low < high ? Stream.of(new Piece(low, high, at(low), at(high), roughness)) : Stream.empty();
        }
    }

    /** From rising positions and currents in any unit. */
    static Charges of(double[] z, double[] current) {
        double[] sharp = z.length < SMOOTH_ROWS ? current : sharpened(z, current);
        double total = IntStream.range(1, z.length)
                .mapToDouble(i -> (z[i] - z[i - 1]) * (sharp[i] + sharp[i - 1]) / 2)
                .sum();
        if (!(total > 0)) {
            throw BadInputException.atKey("file", "The bunch has no length.", "Check the file and its units.");
        }
        return new TableCharges(IntStream.range(1, z.length)
                .filter(i -> z[i] > z[i - 1] && (sharp[i] != 0 || sharp[i - 1] != 0))
                .mapToObj(i -> new Piece(
                        z[i - 1], z[i], sharp[i - 1] / total, sharp[i] / total, roughness(z, current, i) / total))
                .toList());
    }

    /** Straight lines blur a curve by h²/12 times its second derivative, which this takes out where rows are about even. */
    private static double[] sharpened(double[] z, double[] y) {
        double[] sharp = y.clone();
        for (int i = 1; i + 1 < z.length; i++) {
            double left = z[i] - z[i - 1];
            double right = z[i + 1] - z[i];
            if (left < 2 * right && right < 2 * left) {
                sharp[i] -=
                        ((y[i + 1] - y[i]) / right - (y[i] - y[i - 1]) / left) * left * right / (6 * (left + right));
            }
        }
        return sharp;
    }

    /** The fourth divided difference about a row, scaled to the plain one of evenly spaced rows. */
    private static double roughness(double[] z, double[] y, int row) {
        if (z.length < SMOOTH_ROWS || row < 2 || row + 2 >= z.length) {
            return 0;
        }
        double sum = 0;
        double squares = 0;
        for (int i = row - 2; i <= row + 2; i++) {
            double weight = 1;
            for (int j = row - 2; j <= row + 2; j++) {
                weight /= i == j ? 1 : (z[i] - z[j]) / (z[row + 2] - z[row - 2]);
            }
            sum += weight * y[i];
            squares += weight * weight;
        }
        return Double.isFinite(squares) ? Math.abs(sum) * Math.sqrt(70 / squares) : 0;
    }

    @Override
    public double low() {
        return pieces.get(0).from();
    }

    @Override
    public double high() {
        return pieces.get(pieces.size() - 1).to();
    }

    /**
     * Noise is rough in every row that has current, and a horn or an edge in only a few, so the median tells them apart. The factor
     * allows for noise that is strongest at the peak.
     */
    @Override
    public Noise noise() {
        double peak = pieces.stream().mapToDouble(Piece::last).max().orElseThrow();
        List<Piece> strong =
                pieces.stream().filter(piece -> piece.last() >= 0.05 * peak).toList();
        double scatter = 1.5 * quantile(strong, Piece::roughness, 0.5) / FOURTH_DIFFERENCE;
        return new Noise(0, scatter * scatter * quantile(strong, Piece::length, 0.5));
    }

    private static double quantile(List<Piece> among, ToDoubleFunction<Piece> value, double share) {
        double[] sorted = among.stream().mapToDouble(value).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
    }

    /** A filter as wide as the rows are apart removes the kinks between them, and little else. */
    @Override
    public double leastWidth() {
        return Math.min(quantile(pieces, Piece::length, 0.1), CORNERS * (high() - low()));
    }

    @Override
    public int points(double length, int finest) {
        return 4 * finest;
    }

    @Override
    public int firstCells() {
        return Clumps.MOST_CELLS;
    }

    /** Within one cell the integrand is a parabola, for which Simpson's rule is exact. */
    @Override
    public double[] deposit(double origin, double spacing, int points) {
        double[] shares = new double[points];
        for (Piece piece : pieces) {
            for (int cell = (int) ((piece.from() - origin) / spacing); origin + cell * spacing < piece.to(); cell++) {
                double start = origin + cell * spacing;
                double from = Math.max(piece.from(), start);
                double to = Math.min(piece.to(), start + spacing);
                double first = piece.at(from);
                double last = piece.at(to);
                double above = (to - from)
                        / 6
                        * ((2 * first + last) * (from - start) + (first + 2 * last) * (to - start))
                        / spacing;
                shares[cell] += (to - from) * (first + last) / 2 - above;
                shares[cell + 1] += above;
            }
        }
        return shares;
    }

    @Override
    public Optional<Charges> within(double from, double to) {
        return of(pieces.stream().flatMap(piece -> piece.within(from, to)));
    }

    @Override
    public Optional<Charges> without(double[] ends) {
        return of(IntStream.rangeClosed(0, ends.length / 2)
                .boxed()
                .flatMap(n -> pieces.stream()
                        .flatMap(piece -> piece.within(
                                n == 0 ? low() : ends[2 * n - 1], 2 * n == ends.length ? high() : ends[2 * n]))));
    }

    /** The far tails of a computed table hold less than rounding leaves of the rest. */
    private static Optional<Charges> of(Stream<Piece> some) {
        List<Piece> kept = some.toList();
        double share = kept.stream()
                .mapToDouble(piece -> piece.length() * (piece.first() + piece.last()) / 2)
                .sum();
        return share > 1e-12 ? Optional.of(new TableCharges(kept)) : Optional.empty();
    }
}
