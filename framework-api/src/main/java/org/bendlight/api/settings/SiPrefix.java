package org.bendlight.api.settings;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The SI prefixes that are read and written, wherever a unit stands. */
public enum SiPrefix {
    FEMTO("f", -15),
    PICO("p", -12),
    NANO("n", -9),
    MICRO("u", -6),
    MILLI("m", -3),
    CENTI("c", -2),
    NONE("", 0),
    KILO("k", 3),
    MEGA("M", 6),
    GIGA("G", 9),
    TERA("T", 12);

    private final String symbol;
    private final int power;

    SiPrefix(String symbol, int power) {
        this.symbol = symbol;
        this.power = power;
    }

    /** In ASCII, so that of micro is u. */
    public String symbol() {
        return symbol;
    }

    /** The prefix of a power of ten, if it has one. */
    public static Optional<SiPrefix> ofPower(int power) {
        return Stream.of(values()).filter(prefix -> prefix.power == power).findFirst();
    }

    /**
     * The power of ten by which a unit differs from a base unit: −3 for mm and m, and 15 for V/pC/mm and V/C/m. Letter case counts, and
     * micro may be u or a Greek mu. Empty if they differ in more than prefixes.
     */
    public static OptionalInt powerOf(String unit, String base) {
        String[] parts = unit.replace('\u00b5', 'u').replace('\u03bc', 'u').split("/", -1);
        String[] bases = base.split("/", -1);
        if (parts.length != bases.length) {
            return OptionalInt.empty();
        }
        int power = 0;
        for (int i = 0; i < parts.length; i++) {
            Optional<SiPrefix> prefix = between(parts[i], bases[i]);
            if (prefix.isEmpty()) {
                return OptionalInt.empty();
            }
            power += i == 0 ? prefix.get().power : -prefix.get().power;
        }
        return OptionalInt.of(power);
    }

    /** A prefix on a power, as in mm^2, is not read. */
    private static Optional<SiPrefix> between(String unit, String base) {
        return (base.contains("^") ? Stream.of(NONE) : Stream.of(values()))
                .filter(prefix -> unit.equals(prefix.symbol + base))
                .findFirst();
    }

    /** The same as a factor, which is the double nearest to that power of ten. */
    public static OptionalDouble sizeOf(String unit, String base) {
        return powerOf(unit, base).stream()
                .mapToDouble(power -> Double.parseDouble("1e" + power))
                .findFirst();
    }
}
