package org.bendlight.api.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bendlight.api.settings.SiPrefix;

/**
 * One number that sums up a run. A pair named {@code initial_X} and {@code final_X} is shown as before and after.
 *
 * @param name its key in {@code summary.json}, formed like a column's name
 * @param error the absolute estimate; NaN if none was made
 * @param bookkeeping whether it tells of the computation and not of the physics, so that it is shown apart
 */
public record Headline(String name, String label, double value, double error, String unit, boolean bookkeeping) {
    private static final int DIGITS_WITHOUT_ERROR = 4;
    private static final int MOST_DIGITS = 5;

    /** From 1e-15 in steps of 1e3. */

    /** Units that start with a symbol which takes a prefix, and has no power. */
    private static final Pattern PREFIXABLE = Pattern.compile("(m|s|rad|eV|V|A|C|J|W|T|Hz|Ohm)(/.*)?");

    /** A result of the physics. */
    public Headline(String name, String label, double value, double error, String unit) {
        this(name, label, value, error, unit, false);
    }

    /** A plain number that tells of the computation, such as how many modes it took. */
    public static Headline ofBookkeeping(String name, String label, double value) {
        return new Headline(name, label, value, Double.NaN, "", true);
    }

    /** The same under another name and label. */
    public Headline named(String otherName, String otherLabel) {
        return new Headline(otherName, otherLabel, value, error, unit, bookkeeping);
    }

    /** The value with its error and unit, for people. */
    public String text() {
        // The field gives an emittance of 0.4 um as that, and not as 400 nm.
        return text(value, error, unit, name.contains("emittance") && Math.abs(value) >= 1e-7 ? -6 : Integer.MIN_VALUE);
    }

    /** Any value in ASCII, with an SI prefix. It is rounded to the second digit of its error, but to five digits at most, or without one to four. */
    public static String text(double value, double error, String unit) {
        return text(value, error, unit, Integer.MIN_VALUE);
    }

    private static String text(double value, double error, String unit, int leastPower) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : "infinite";
        }
        boolean estimated = error > 0 && Double.isFinite(error);
        if (!estimated && (value == 0 || (unit.isEmpty() && value == Math.rint(value) && Math.abs(value) < 1e15))) {
            return ((long) value + " " + unit).strip();
        }
        int lead = exponent(new BigDecimal(
                estimated ? Math.max(Math.abs(value), error) : value, new MathContext(DIGITS_WITHOUT_ERROR)));
        int last = estimated
                ? Math.max(exponent(new BigDecimal(error, new MathContext(2))) - 1, lead - MOST_DIGITS + 1)
                : lead - DIGITS_WITHOUT_ERROR + 1;
        int thousands = Math.floorDiv(Math.max(lead, leastPower), 3);
        Optional<SiPrefix> prefix = SiPrefix.ofPower(3 * thousands);
        boolean prefixed = PREFIXABLE.matcher(unit).matches() && prefix.isPresent();
        int power = prefixed ? 3 * thousands : lead >= -3 && lead < 6 ? 0 : lead;
        String numbers = digits(value, last, power)
                + (estimated ? " +/- " + digits(Math.max(error, Math.pow(10, last)), last, power) : "");
        if (prefixed) {
            return numbers + " " + prefix.orElseThrow().symbol() + unit;
        }
        return ((power == 0 ? numbers : (estimated ? "(" + numbers + ")" : numbers) + "e" + power) + " " + unit)
                .strip();
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }

    /** Down to the digit worth 10^last, in units of 10^power. */
    private static String digits(double number, int last, int power) {
        return new BigDecimal(number)
                .setScale(-last, RoundingMode.HALF_UP)
                .scaleByPowerOfTen(-power)
                .toPlainString();
    }
}
