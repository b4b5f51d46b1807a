package org.bendlight.io.lattice.file;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bendlight.api.io.TextFile;

/** Evaluates one expression of MAD-X, which is in lower case and has no blanks. */
final class Infix {
    static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.ofEntries(
            Map.entry("sqrt", Math::sqrt),
            Map.entry("exp", Math::exp),
            Map.entry("log", Math::log),
            Map.entry("log10", Math::log10),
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
            Map.entry("ceil", Math::ceil),
            Map.entry("round", Math::rint),
            Map.entry("sinc", x -> x == 0 ? 1 : Math.sin(x) / x));

    private static final Pattern ATOM =
            Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:[ed][+-]?\\d+)?)|([a-z_][\\w.$]*(?:->[a-z_]\\w*)?)");

    private final String text;
    private final String place;
    private final ToDoubleFunction<String> names;
    private int at;
    private int depth;

    private Infix(String text, String place, ToDoubleFunction<String> names) {
        this.text = text;
        this.place = place;
        this.names = names;
    }

    static double evaluate(String text, String place, ToDoubleFunction<String> names) {
        Infix parser = new Infix(text, place, names);
        double value = parser.sum();
        parser.require(parser.at == text.length());
        return value;
    }

    private void require(boolean sound) {
        if (!sound) {
            throw TextFile.fault(
                    place,
                    TextFile.quote(text) + " is no expression.",
                    "Check it near character " + (at + 1) + ", and the semicolon before it.");
        }
    }

    private boolean takes(char c) {
        boolean found = at < text.length() && text.charAt(at) == c;
        at += found ? 1 : 0;
        return found;
    }

    private double sum() {
        double value = product();
        for (boolean plus = takes('+'); plus || takes('-'); plus = takes('+')) {
            value += plus ? product() : -product();
        }
        return value;
    }

    private double product() {
        double value = signed();
        for (boolean times = takes('*'); times || takes('/'); times = takes('*')) {
            value = times ? value * signed() : value / signed();
        }
        return value;
    }

    private double signed() {
        require(++depth < 30);
        double value = takes('-') ? -signed() : takes('+') ? signed() : power();
        depth--;
        return value;
    }

    private double power() {
        double base = atom();
        return takes('^') ? Math.pow(base, signed()) : base;
    }

    private double atom() {
        if (takes('(')) {
            double value = sum();
            require(takes(')'));
            return value;
        }
        Matcher match = ATOM.matcher(text).region(at, text.length());
        require(match.lookingAt());
        at = match.end();
        if (match.group(1) != null) {
            return TextFile.number(match.group(1));
        }
        DoubleUnaryOperator function = FUNCTIONS.get(match.group(2));
        return function != null && text.startsWith("(", at)
                ? function.applyAsDouble(atom())
                : names.applyAsDouble(match.group(2));
    }
}
