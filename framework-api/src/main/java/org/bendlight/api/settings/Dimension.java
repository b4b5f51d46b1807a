package org.bendlight.api.settings;

import java.math.BigDecimal;
import java.math.MathContext;

/** The kinds of quantity that a key can hold. Later versions may add more. */
public enum Dimension {
    NONE("a plain number", ""),
    LENGTH("a length", "m"),
    INVERSE_LENGTH("an inverse length", "/m"),
    INVERSE_AREA("an inverse area", "/m^2"),
    ANGLE("an angle", "rad"),
    ENERGY("an energy", "eV"),
    CHARGE("a charge", "C"),
    LINE_CHARGE("a charge per length", "C/m"),
    MAGNETIC_FIELD("a magnetic field", "T"),
    TIME("a time", "s"),
    FREQUENCY("a frequency", "Hz"),
    VOLTAGE("a voltage", "V"),
    INVERSE_VOLUME("an inverse volume", "/m^3"),
    CONDUCTIVITY("a conductivity", "S/m"),
    POWER("a power", "W");

    private final String phrase;
    private final String baseUnit;

    Dimension(String phrase, String baseUnit) {
        this.phrase = phrase;
        this.baseUnit = baseUnit;
    }

    /** The name with its article, for messages. */
    public String phrase() {
        return phrase;
    }

    /** The unit in which a settings record receives the value. */
    public String baseUnit() {
        return baseUnit;
    }

    /** A value in the base unit, to four digits and with its unit, for messages. A very small or large one gets an SI prefix. */
    public String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : "infinite";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
        int thousands = Math.floorDiv(rounded.precision() - rounded.scale() - 1, 3);
        int highest = this == ENERGY || this == VOLTAGE || this == FREQUENCY || this == POWER ? 4 : 0;
        if (baseUnit.matches("\\p{L}.*")
                && thousands >= -5
                && thousands <= highest
                && (Math.abs(value) < 1e-3 || thousands > 0)) {
            return rounded.scaleByPowerOfTen(-3 * thousands).toPlainString() + " "
                    + SiPrefix.ofPower(3 * thousands).orElseThrow().symbol() + baseUnit;
        }
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
        String number = plain
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
        return (number + " " + baseUnit).strip();
    }
}
