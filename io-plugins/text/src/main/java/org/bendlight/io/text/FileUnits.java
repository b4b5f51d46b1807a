package org.bendlight.io.text;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bendlight.api.settings.SiPrefix;

/** Reads the labels that files give for their units, such as mm, kA, MeV/c or "micron". */
public final class FileUnits {

    private static final Map<String, String> SPELLINGS = Map.of(
            "m", "m|meters?|metres?",
            "s", "s|secs?|seconds?",
            "A", "a|amps?|amperes?",
            "C", "c|coulombs?",
            "rad", "rad|radians?");

    private FileUnits() {}

    /**
     * The size of a label's unit in a base unit; empty if it is no multiple of that. Case counts only between mA and MA.
     *
     * @param base a unit without a prefix, such as m, s, A, C, rad, eV or eV/c
     */
    public static OptionalDouble size(String label, String base) {
        // SDDS writes the Greek letter as $gm$r.
        String plain = label.replaceAll("\\s", "")
                .replaceAll("(?i)^microns?$", "um")
                .replaceAll("^(\\$gm\\$r|[\u00b5\u03bc]|(?i:micro|mu))", "u")
                .replaceAll("(?i)^(f)emto|^(p)ico|^(n)ano|^(k)ilo", "$1$2$3$4")
                .replaceAll("(?i)^milli", "m");
        Matcher match = Pattern.compile(
                        "(?i)([fpnumckg]?)(?:" + SPELLINGS.getOrDefault(base, Pattern.quote(base)) + ")")
                .matcher(plain);
        if (!match.matches()) {
            return OptionalDouble.empty();
        }
        String prefix = match.group(1);
        boolean mega = base.startsWith("eV") ? prefix.equalsIgnoreCase("m") : base.equals("A") && prefix.equals("M");
        return SiPrefix.sizeOf((mega ? "M" : prefix.toLowerCase(Locale.ROOT).replace('g', 'G')) + base, base);
    }
}
