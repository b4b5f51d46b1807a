package org.bendlight.lw.wake;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Constants;
import org.bendlight.api.result.Column;
import org.bendlight.api.settings.SiPrefix;
import org.bendlight.lw.linefield.GreenFunction;
import org.bendlight.lw.linefield.LineField;
import org.bendlight.lw.quadrature.GaussPanels;
import org.hipparchus.util.MathArrays;

/**
 * The wake of a point charge, straight between the rows of a table and zero beyond them. A particle so feels half of W(0) from its
 * own slice, as the theorem of beam loading has it.
 *
 * @param delays behind the charge: times or distances, which {@code perDelay} turns into metres at the speed of light
 * @param factor turns the values into V/C or V/C/m, for each metre of a thick element
 */
public record WakeTable(
        String name,
        double[] delays,
        double perDelay,
        boolean timed,
        double[] values,
        double factor,
        Integrals integrals) {
    /** ∫W dt and ∫W·t dt from the first row to each. */
    record Integrals(double[] plain, double[] moment) {}

    public WakeTable(String name, double[] delays, double perDelay, boolean timed, double[] values, double factor) {
        this(
                name,
                delays,
                perDelay,
                timed,
                values,
                factor,
                new Integrals(new double[delays.length], new double[delays.length]));
        for (int row = 1; row < delays.length; row++) {
            double[] sums = upTo(row - 1, delays[row]);
            integrals.plain()[row] = sums[0];
            integrals.moment()[row] = sums[1];
        }
    }

    /** The two {@link Integrals} up to a delay that lies between a row and the next. */
    private double[] upTo(int row, double delay) {
        double width = delay - delays[row];
        double rise = (values[row + 1] - values[row]) * width / (delays[row + 1] - delays[row]);
        double part = width * (values[row] + rise / 2);
        return new double[] {
            integrals.plain()[row] + part,
            integrals.moment()[row] + part * (delays[row] + width / 2) + rise * width * width / 12
        };
    }

    private double[] upTo(double delay) {
        int found = Arrays.binarySearch(delays, delay);
        return upTo(Math.min(delays.length - 2, found < 0 ? -found - 2 : found), delay);
    }

    /** Two-point Gauss quadrature. */
    private static final double NODE = 0.5 / Math.sqrt(3);

    /** A share of a wake's size that is more than the cutting of a table makes. */
    private static final double CLEARLY = 0.1;

    /** From the columns of the delay and the wake. A table of the diagnostic {@code wake} is turned round, since its z points to the head. */
    public static WakeTable of(String name, List<Column> columns, boolean dipole, double factor) {
        double[] delays = columns.get(0).values();
        double[] values = columns.get(1).values();
        if (columns.get(0).label().endsWith("head on the right")
                || (columns.get(0).name().equals("z_m") && columns.get(1).name().equals("wake_v_per_pc"))) {
            delays = Arrays.stream(delays).map(z -> 0 - z).toArray();
            values = values.clone();
            MathArrays.sortInPlace(delays, values);
        }
        for (int i = 0; i < delays.length; i++) {
            if (!Double.isFinite(delays[i] + values[i]) || (i > 0 && delays[i] <= delays[i - 1])) {
                throw BadInputException.atKey(
                        "file",
                        "Row " + (i + 1) + " of " + name + " has no number, or its time does not rise.",
                        "Correct that row.");
            }
        }
        if (delays.length < 2 || delays[0] > 1e-6 * (delays[1] - delays[0]) || delays[delays.length - 1] <= 0) {
            throw BadInputException.atKey(
                    "file",
                    name + " does not start at the charge, or has fewer than two rows.",
                    "Give the wake from the time 0 on.");
        }
        boolean timed = columns.get(0).unit().strip().endsWith("s");
        double perDelay = unit(name, columns.get(0), "s", "m") * (timed ? Constants.SPEED_OF_LIGHT : 1);
        double perValue = unit(name, columns.get(1), dipole ? "V/C/m" : "V/C");
        return new WakeTable(name, delays, perDelay, timed, values, factor * perValue);
    }

    private static double unit(String name, Column column, String... bases) {
        return Stream.of(bases)
                .flatMapToDouble(base -> SiPrefix.sizeOf(column.unit().strip(), base).stream())
                .findFirst()
                .orElseThrow(() -> BadInputException.atKey(
                        "file",
                        "The column " + column.name() + " of " + name + " is in '" + column.unit() + "'.",
                        "Its unit must be " + String.join(" or ", bases) + ", with any SI prefixes."));
    }

    /**
     * Whether the values have the sign that no passive structure has. A Gaussian bunch of any length σ loses the energy
     * ∫ W(ζ)·exp(−ζ²/4σ²) dζ ≥ 0, and a dipole wake starts out positive too. Here that integral is taken as a share of the same over |W|,
     * for each σ that the table resolves, and the largest share decides.
     */
    public boolean hasGainingSign() {
        int last = delays.length - 1;
        int behind = 1;
        while (delays[behind] <= 0) {
            behind++;
        }
        double most = 0;
        double least = 0;
        for (double sigma = (delays[behind] - delays[behind - 1]) / 2; sigma <= delays[last] - delays[0]; sigma *= 2) {
            double loss = 0;
            double size = 0;
            for (int row = 0; row <= last && delays[row] < 10 * sigma; row++) {
                double width = delays[Math.min(last, row + 1)] - delays[Math.max(0, row - 1)];
                double part = values[row] * width * Math.exp(-Math.pow(delays[row] / (2 * sigma), 2));
                loss += part;
                size += Math.abs(part);
            }
            most = Math.max(most, size > 0 ? loss / size : 0);
            least = Math.min(least, size > 0 ? loss / size : 0);
        }
        return -least > Math.max(CLEARLY, most);
    }

    private double metres(double beta) {
        return perDelay * (timed ? beta : 1);
    }

    /** How far behind its source the wake is known, in z. */
    double reach(double beta) {
        return delays[delays.length - 1] * metres(beta);
    }

    /** The wake times a sign, for a bunch of this speed. A witness that is behind its source has ζ &lt; 0. */
    LineField.Response response(double beta, double sign) {
        double metres = metres(beta);
        return kernel -> {
            double start = Math.max(delays[0], -kernel.high() / metres);
            double end = Math.min(delays[delays.length - 1], -kernel.low() / metres);
            List<GaussPanels.Panel> pieces = GaussPanels.panels(
                    start,
                    end,
                    (near, far) -> GaussPanels.Verdict.takeIf(
                            (far - near) * metres <= GreenFunction.PART * kernel.spacing(near * metres)));
            kernel.inParts(pieces.size(), (part, n) -> spread(pieces.get(n), metres, sign * factor * metres / 2, part));
        };
    }

    /** Between two delays. Each step is at most a cell long, and keeps the integral and first moment of all the rows in it. */
    private void spread(GaussPanels.Panel piece, double metres, double weight, GreenFunction kernel) {
        double near = piece.from();
        double[] before = upTo(near);
        while (near < piece.to()) {
            double cell = kernel.spacing(near * metres) / metres;
            double far = Math.min(piece.to(), Math.max(Math.nextUp(near), near + cell));
            double middle = (near + far) / 2;
            double[] after = upTo(far);
            double integral = after[0] - before[0];
            double moment = after[1] - before[1] - middle * integral;
            // A sliver at the end would have only rounding for its moment.
            double arm = NODE * Math.max(far - near, 1e-3 * cell);
            kernel.spread(-(middle - arm) * metres, weight * (integral - moment / arm), 0);
            kernel.spread(-(middle + arm) * metres, weight * (integral + moment / arm), 0);
            near = far;
            before = after;
        }
    }
}
