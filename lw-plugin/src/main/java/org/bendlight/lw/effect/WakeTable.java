package org.bendlight.lw.effect;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.bendlight.api.BadInputException;
import org.bendlight.api.io.TextFile;
import org.bendlight.api.model.Constants;
import org.bendlight.api.result.Column;
import org.bendlight.lw.numeric.LineField;

/**
 * The wake of a point charge, straight between the rows of a table and zero beyond them. A particle so feels half of W(0) from its
 * own slice, as the theorem of beam loading has it.
 *
 * @param delays behind the charge: times or distances, which {@code perDelay} turns into metres at the speed of light
 * @param factor turns the values into V/C or V/C/m, for each metre of a thick element
 */
public record WakeTable(String name, double[] delays, double perDelay, boolean timed, double[] values, double factor) {
    private static final Map<String, Double> DELAYS =
            Map.of("s", 1.0, "ns", 1e-9, "ps", 1e-12, "fs", 1e-15, "m", 1.0, "mm", 1e-3, "um", 1e-6);
    private static final Map<String, Double> LONGITUDINAL = Map.of("V/C", 1.0, "V/nC", 1e9, "V/pC", 1e12);
    private static final Map<String, Double> DIPOLE = Map.of("V/C/m", 1.0, "V/pC/m", 1e12, "V/pC/mm", 1e15);

    /** Two-point Gauss quadrature. */
    private static final double NODE = 0.5 / Math.sqrt(3);

    /** From the columns of the delay and the wake. */
    public static WakeTable of(String name, List<Column> columns, boolean dipole, double factor) {
        double[] delays = columns.get(0).values();
        double[] values = columns.get(1).values();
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
        boolean timed = columns.get(0).unit().endsWith("s");
        return new WakeTable(
                name,
                delays,
                unit(name, columns.get(0), DELAYS) * (timed ? Constants.SPEED_OF_LIGHT : 1),
                timed,
                values,
                factor * unit(name, columns.get(1), dipole ? DIPOLE : LONGITUDINAL));
    }

    private static double unit(String name, Column column, Map<String, Double> known) {
        return Optional.ofNullable(known.get(column.unit().strip()))
                .orElseThrow(() -> BadInputException.atKey(
                        "file",
                        "The column " + column.name() + " of " + name + " is in " + TextFile.quote(column.unit()) + ".",
                        "Its unit must be one of " + String.join(", ", new TreeSet<>(known.keySet())) + "."));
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
            double end = Math.min(delays[delays.length - 1], -kernel.low() / metres);
            double near = Math.max(delays[0], -kernel.high() / metres);
            int found = Arrays.binarySearch(delays, near);
            int row = found < 0 ? -found - 2 : found;
            // Each piece is at most a cell long, and keeps the integral and first moment of all the rows in it.
            while (near < end) {
                double far = Math.min(end, Math.max(Math.nextUp(near), near + kernel.spacing() / metres));
                double middle = (near + far) / 2;
                double integral = 0;
                double moment = 0;
                for (double from = near; from < far; ) {
                    row += from >= delays[row + 1] ? 1 : 0;
                    double to = Math.min(far, delays[row + 1]);
                    double slope = (values[row + 1] - values[row]) / (delays[row + 1] - delays[row]);
                    double centre = (from + to) / 2;
                    double part = (to - from) * (values[row] + slope * (centre - delays[row]));
                    integral += part;
                    moment += part * (centre - middle) + slope * (to - from) * (to - from) * (to - from) / 12;
                    from = to;
                }
                double arm = NODE * (far - near);
                double weight = sign * factor * metres / 2;
                kernel.spread(-(middle - arm) * metres, weight * (integral - moment / arm), 0);
                kernel.spread(-(middle + arm) * metres, weight * (integral + moment / arm), 0);
                near = far;
            }
        };
    }
}
