package org.bendlight.runtime.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bendlight.api.BadInputException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.SiPrefix;

/** Reads numbers with units. Scaling is decimal, so {@code 200 mm} and {@code 0.2 m} are the same double. */
public final class Units {
    private static final Pattern QUANTITY =
            Pattern.compile("([+-]?(?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40})(?:[eEdD][+-]?\\d{1,4})?)\\s*(.*)");
    private static final Pattern INVERSE =
            Pattern.compile("(?:1?/(\\p{L}+)(?:\\^?([123]))?)|(?:(\\p{L}+)\\^?-([123]))");

    private static final Map<Dimension, List<String>> USUAL = Map.ofEntries(
            Map.entry(Dimension.LENGTH, List.of("mm", "m", "cm", "um", "nm", "km")),
            Map.entry(Dimension.INVERSE_LENGTH, List.of("/mm", "/m", "/cm", "/um")),
            Map.entry(Dimension.INVERSE_AREA, List.of("/m^2")),
            Map.entry(Dimension.INVERSE_VOLUME, List.of("/m^3")),
            Map.entry(Dimension.ANGLE, List.of("deg", "rad", "mrad", "urad")),
            Map.entry(Dimension.ENERGY, List.of("MeV", "eV", "keV", "GeV", "TeV")),
            Map.entry(Dimension.VOLTAGE, List.of("MV", "V", "kV", "GV")),
            Map.entry(Dimension.CHARGE, List.of("nC", "pC", "fC", "C")),
            Map.entry(Dimension.LINE_CHARGE, List.of("pC/m", "nC/m", "C/m", "pC/mm")),
            Map.entry(Dimension.MAGNETIC_FIELD, List.of("T", "mT", "G", "kG")),
            Map.entry(Dimension.CONDUCTIVITY, List.of("S/m", "MS/m", "S/cm")),
            Map.entry(Dimension.POWER, List.of("kW", "W", "MW", "GW")),
            Map.entry(Dimension.TIME, List.of("ns", "s", "ms", "us", "ps", "fs")),
            Map.entry(Dimension.FREQUENCY, List.of("GHz", "Hz", "kHz", "MHz", "THz")));

    /** By their power of the length. */
    private static final List<Dimension> INVERSES =
            List.of(Dimension.INVERSE_LENGTH, Dimension.INVERSE_AREA, Dimension.INVERSE_VOLUME);

    private static final Map<String, Unit> NAMED = Map.of(
            "deg", new Unit(Dimension.ANGLE, 0, Math.PI / 180),
            "°", new Unit(Dimension.ANGLE, 0, Math.PI / 180),
            "G", new Unit(Dimension.MAGNETIC_FIELD, -4, 1),
            "kG", new Unit(Dimension.MAGNETIC_FIELD, -1, 1));

    private record Unit(Dimension dimension, int powerOfTen, double factor) {}

    private Units() {}

    /** The value in the base unit of {@code wanted}. A fault has an empty key. */
    public static double parse(String text, Dimension wanted) {
        Matcher parts = QUANTITY.matcher(text.strip());
        if (!parts.matches()) {
            throw fault("'" + text + "' is not " + wanted.phrase() + ".", example("2.5", wanted));
        }
        String number = parts.group(1);
        String symbol = parts.group(2);
        if (symbol.matches(",\\d.*")) {
            throw fault(
                    "'" + text + "' has a comma in its number.", "Use a decimal point, and no thousands separators.");
        }
        Unit unit =
                symbol.isEmpty() ? new Unit(Dimension.NONE, 0, 1) : unit(symbol).orElse(null);
        if (unit == null) {
            String hint = wanted == Dimension.NONE ? "" : "Units keep their letter case. ";
            throw fault("'" + symbol + "' in '" + text + "' is not a known unit.", hint + example(number, wanted));
        }
        if (unit.dimension() != wanted) {
            String found =
                    symbol.isEmpty() ? "has no unit" : "is " + unit.dimension().phrase();
            throw fault(
                    "'" + text + "' " + found + ", but this key is " + wanted.phrase() + ".", example(number, wanted));
        }
        BigDecimal exact = new BigDecimal(number.replaceAll("[dD]", "e")).scaleByPowerOfTen(unit.powerOfTen());
        double value = exact.doubleValue() * unit.factor();
        // A number that is too small for a double must not pass for zero.
        return sized(value == 0 ? exact.signum() * Double.MIN_VALUE : value, text);
    }

    /** Refuses a value whose powers could overflow. */
    static double sized(double value, String text) {
        if (value != 0 && !(Math.abs(value) >= 1e-30 && Math.abs(value) <= 1e30)) {
            throw fault("'" + text + "' is out of range.", "Keep sizes between 1e-30 and 1e30 in SI units.");
        }
        return value;
    }

    /** Whether a text is a number with a unit of this kind. */
    static boolean is(String text, Dimension dimension) {
        return dimension != Dimension.NONE && dimension(text) == dimension;
    }

    /** The kind of a text's unit; that of a plain number if it has no known one. */
    public static Dimension dimension(String text) {
        return unit(symbol(text)).map(Unit::dimension).orElse(Dimension.NONE);
    }

    /** What follows the number; empty if the text has none. */
    public static String symbol(String text) {
        Matcher parts = QUANTITY.matcher(text.strip());
        return parts.matches() ? parts.group(2) : "";
    }

    /** The value in the base unit of its kind; empty if it is no number with a known unit or none. */
    public static OptionalDouble value(String text) {
        try {
            return OptionalDouble.of(parse(text, dimension(text)));
        } catch (BadInputException noQuantity) {
            return OptionalDouble.empty();
        }
    }

    /** NaN unless the text is a number without a unit. */
    public static double number(String text) {
        return symbol(text).isEmpty() ? value(text).orElse(Double.NaN) : Double.NaN;
    }

    /** The value in the unit of a result, such as V/pC. The text has that unit, with or without a prefix. A fault has an empty key. */
    public static double parse(String text, String unit) {
        String symbol = symbol(text);
        OptionalInt power =
                SiPrefix.powerOf(symbol.replaceAll("[\u03A9\u2126]", "Ohm").replace(" ", ""), unit);
        if (power.isEmpty()) {
            throw fault(
                    "'" + text + "' is not in " + (unit.isEmpty() ? "plain numbers" : unit) + ".",
                    "Write it as in " + ("2.5 " + unit).strip() + (unit.isEmpty() ? "." : ", with any SI prefix."));
        }
        String stripped = text.strip();
        return BigDecimal.valueOf(parse(stripped.substring(0, stripped.length() - symbol.length()), Dimension.NONE))
                .scaleByPowerOfTen(power.getAsInt())
                .doubleValue();
    }

    private static Optional<Unit> unit(String symbol) {
        String ascii = symbol.replaceAll("\\s*/\\s*", "/")
                .replace('⁻', '-')
                .replace('¹', '1')
                .replace('²', '2')
                .replace('³', '3');
        Matcher inverse = INVERSE.matcher(ascii);
        if (!inverse.matches()) {
            return simple(ascii);
        }
        int base = inverse.group(1) == null ? 3 : 1;
        int power = inverse.group(base + 1) == null ? 1 : Integer.parseInt(inverse.group(base + 1));
        return simple(inverse.group(base))
                .filter(unit -> unit.dimension() == Dimension.LENGTH)
                .map(unit -> new Unit(INVERSES.get(power - 1), -power * unit.powerOfTen(), 1));
    }

    private static Optional<Unit> simple(String symbol) {
        if (NAMED.containsKey(symbol)) {
            return Optional.of(NAMED.get(symbol));
        }
        for (Dimension dimension : Dimension.values()) {
            OptionalInt power = SiPrefix.powerOf(symbol, dimension.baseUnit());
            if (dimension.baseUnit().matches("\\p{L}.*") && power.isPresent() && hasUsualPrefixes(symbol, dimension)) {
                return Optional.of(new Unit(dimension, power.getAsInt(), 1));
            }
        }
        return Optional.empty();
    }

    /** Nobody means megametres by Mm: only these few kinds take prefixes above kilo, and a siemens takes none below it. */
    private static boolean hasUsualPrefixes(String symbol, Dimension dimension) {
        return switch (dimension) {
            case ENERGY, VOLTAGE, FREQUENCY, POWER -> true;
            case CONDUCTIVITY -> symbol.matches("[kM]?S/[^MGT]+");
            default -> !symbol.matches("(.*/)?[MGT].+");
        };
    }

    private static String example(String number, Dimension wanted) {
        List<String> usual = USUAL.get(wanted);
        return usual == null
                ? "Write a number without a unit, such as " + number + "."
                : "Write a number with its unit (" + String.join(", ", usual) + "), such as " + number + " "
                        + usual.get(0) + ".";
    }

    private static BadInputException fault(String problem, String remedy) {
        return BadInputException.atKey("", problem, remedy);
    }
}
