package org.bendlight.io.lattice.madx;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.text.TextFile;

/** Evaluates one expression of MAD-X, which is in lower case and has no blanks. */
final class Expression {
    private static final Map<String, DoubleUnaryOperator> OWN_FUNCTIONS = Map.ofEntries(
            Map.entry("log", Math::log),
            Map.entry("log10", Math::log10),
            Map.entry("round", Math::rint),
            Map.entry("frac", x -> x % 1),
            Map.entry("sinc", x -> x == 0 ? 1 : Math.sin(x) / x));

    /** These need a run of MAD-X: its tables, or its stream of random numbers. */
    private static final Set<String> OF_A_RUN = Set.of("table", "tabindex", "tabstring", "ranf", "gauss", "tgauss");

    private static final Pattern ATOM = Pattern.compile("(0x[\\da-f]++\\.?[\\da-f]*+p[+-]?\\d++)"
            + "|((?:\\d++\\.?\\d*+|\\.\\d++)(?:[ed][+-]?\\d++)?)"
            + "|(" + Command.NAME + "(?:->[a-z_]\\w*+)?)");

    private final String text;
    private final String place;
    private final Values values;
    private int at;

    private Expression(String text, String place, Values values) {
        this.text = text;
        this.place = place;
        this.values = values;
    }

    static double evaluate(String text, String place, Values values) {
        Expression parser = new Expression(text, place, values);
        double value = parser.sum();
        parser.require(parser.at == text.length());
        return value;
    }

    /** The condition of an IF or a WHILE: comparisons, joined by {@code &&} and {@code ||}. */
    static boolean holds(String text, String place, Values values) {
        Expression parser = new Expression(text, place, values);
        boolean any = false;
        do {
            boolean all = true;
            do {
                all &= parser.comparison();
            } while (parser.takes("&&"));
            any |= all;
        } while (parser.takes("||"));
        parser.require(parser.at == text.length());
        return any;
    }

    private boolean comparison() {
        double left = sum();
        if (takes("==")) {
            return left == sum();
        } else if (takes("<>")) {
            return left != sum();
        } else if (takes("<")) {
            return takes("=") ? left <= sum() : left < sum();
        }
        require(takes(">"));
        return takes("=") ? left >= sum() : left > sum();
    }

    private void require(boolean sound) {
        if (!sound) {
            throw TextFile.fault(
                    place,
                    TextFile.quote(text) + " is no expression.",
                    "Check it near character " + (at + 1) + ", and the semicolon after it.");
        }
    }

    private boolean takes(String symbol) {
        boolean found = text.startsWith(symbol, at);
        at += found ? symbol.length() : 0;
        return found;
    }

    private double sum() {
        double value = product();
        for (boolean plus = takes("+"); plus || takes("-"); plus = takes("+")) {
            value += plus ? product() : -product();
        }
        return value;
    }

    private double product() {
        double value = sign() * power();
        for (boolean times = takes("*"); times || takes("/"); times = takes("*")) {
            double factor = sign() * power();
            if (!times && factor == 0) {
                values.dividedByZero(text, place);
            }
            value = times ? value * factor : factor == 0 ? 0 : value / factor;
        }
        return value;
    }

    private int sign() {
        int sign = 1;
        for (boolean minus = takes("-"); minus || takes("+"); minus = takes("-")) {
            sign = minus ? -sign : sign;
        }
        return sign;
    }

    /** MAD-X takes powers from the left, so 2^3^2 is 64. */
    private double power() {
        double value = values.nested(this::atom, text, place);
        while (takes("^")) {
            value = Math.pow(value, sign() * values.nested(this::atom, text, place));
        }
        return value;
    }

    private double atom() {
        if (takes("(")) {
            return bracketed();
        }
        Matcher match = ATOM.matcher(text).region(at, text.length());
        require(match.lookingAt());
        at = match.end();
        if (match.group(3) == null) {
            return match.group(1) != null ? Double.parseDouble(match.group(1)) : TextFile.number(match.group(2));
        }
        return takes("(") ? call(match.group(3)) : values.value(match.group(3), place);
    }

    private double bracketed() {
        double value = sum();
        require(takes(")"));
        return value;
    }

    private double call(String name) {
        if (name.equals("exist")) {
            int start = at;
            require(text.indexOf(')', start) > start);
            at = text.indexOf(')', start) + 1;
            return values.exists(text.substring(start, at - 1)) ? 1 : 0;
        }
        DoubleUnaryOperator function = OWN_FUNCTIONS.getOrDefault(name, Syntax.FUNCTIONS.get(name));
        if (function == null) {
            throw TextFile.fault(
                    place,
                    TextFile.quote(name.toUpperCase(Locale.ROOT) + "()")
                            + (OF_A_RUN.contains(name)
                                    ? " has a value only in a run of MAD-X."
                                    : " is no function that Bendlight knows."),
                    "Write the number in its place. " + OtherCommands.SAVE_IT);
        }
        return function.applyAsDouble(bracketed());
    }
}
