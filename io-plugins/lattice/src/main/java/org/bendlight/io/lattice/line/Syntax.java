package org.bendlight.io.lattice.line;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.TextFile;

/** What the lattice languages write alike: lists, quotes, names and values. */
public final class Syntax {
    /** The functions that have one name and meaning in all languages. */
    public static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.ofEntries(
            Map.entry("sqrt", Math::sqrt),
            Map.entry("exp", Math::exp),
            Map.entry("sin", Math::sin),
            Map.entry("cos", Math::cos),
            Map.entry("tan", Math::tan),
            Map.entry("asin", Math::asin),
            Map.entry("acos", Math::acos),
            Map.entry("atan", Math::atan),
            Map.entry("sinh", Math::sinh),
            Map.entry("cosh", Math::cosh),
            Map.entry("tanh", Math::tanh),
            Map.entry("abs", Math::abs),
            Map.entry("floor", Math::floor),
            Map.entry("ceil", Math::ceil));

    private Syntax() {}

    /** Splits at a character, outside quotes and brackets. */
    public static List<String> split(String text, char separator, String place) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        char quote = 0;
        for (int i = 0; i < text.length() && depth >= 0; i++) {
            char c = text.charAt(i);
            if (quote != 0 || c == '"' || c == '\'') {
                quote = quote == 0 ? c : c == quote ? 0 : quote;
            } else if (c == separator && depth == 0) {
                parts.add(text.substring(start, i));
                start = i + 1;
            } else {
                depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
            }
        }
        if (depth != 0 || quote != 0) {
            throw TextFile.fault(
                    place,
                    "A bracket or quote is not closed in " + TextFile.quote(text) + ".",
                    "Close it. The file may be cut short.");
        }
        parts.add(text.substring(start));
        return parts;
    }

    public static String unquoted(String text) {
        return text.length() > 1
                        && (text.charAt(0) == '"' || text.charAt(0) == '\'')
                        && text.endsWith(text.substring(0, 1))
                ? text.substring(1, text.length() - 1)
                : text;
    }

    /** A name in any letter case, in which * stands for any letters. */
    static Predicate<String> wildcard(String name) {
        return Pattern.compile(Pattern.quote(name).replace("*", "\\E.*\\Q"), Pattern.CASE_INSENSITIVE)
                .asMatchPredicate();
    }

    /** The value of a parameter, which must be one that a case could give. */
    public static double finite(double value, String key, String place) {
        if (!(Math.abs(value) < 1e30)) {
            throw TextFile.fault(
                    place, "The value of " + key.toUpperCase(Locale.ROOT) + " is no finite number.", "Correct it.");
        }
        return value;
    }

    /** The fault of a cycle or of too deep a nesting. {@code cause} names both, and ends in "are". */
    public static BadInputException tooDeep(String cause, int deepest, String place) {
        return TextFile.fault(place, cause + " nested more than " + deepest + " deep.", "Break the cycle.");
    }

    /** A value that is found now, but is a fault only if it is read as a number. */
    public static DoubleSupplier evaluated(DoubleSupplier expression) {
        try {
            double value = expression.getAsDouble();
            return () -> value;
        } catch (BadInputException fault) {
            return failing(fault);
        }
    }

    public static DoubleSupplier failing(BadInputException fault) {
        return () -> {
            throw fault;
        };
    }
}
