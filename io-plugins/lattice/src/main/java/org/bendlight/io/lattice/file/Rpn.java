package org.bendlight.io.lattice.file;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.bendlight.api.io.TextFile;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;

/** The reverse Polish calculator of elegant, as far as lattices use it. */
final class Rpn {
    private static final Map<String, DoubleBinaryOperator> BINARY = Map.of(
            "+",
            Double::sum,
            "-",
            (a, b) -> a - b,
            "*",
            (a, b) -> a * b,
            "/",
            (a, b) -> a / b,
            "pow",
            Math::pow,
            "hypot",
            Math::hypot);

    private static final Map<String, DoubleUnaryOperator> UNARY = Map.of(
            "chs",
            a -> -a,
            "sqr",
            a -> a * a,
            "rec",
            a -> 1 / a,
            "ln",
            Math::log,
            "dtor",
            Math::toRadians,
            "rtod",
            Math::toDegrees,
            "dsin",
            a -> Math.sin(Math.toRadians(a)),
            "dcos",
            a -> Math.cos(Math.toRadians(a)),
            "dtan",
            a -> Math.tan(Math.toRadians(a)));

    private final Map<String, Double> variables = new HashMap<>(
            Map.of("pi", Math.PI, "c_mks", Constants.SPEED_OF_LIGHT, "mev", Species.ELECTRON.restEnergy() / 1e6));

    /** The top of the stack afterwards; NaN if it is empty. */
    double evaluate(String text, String place) {
        Deque<Double> stack = new ArrayDeque<>();
        DoubleSupplier pop = () -> {
            if (stack.isEmpty()) {
                throw TextFile.fault(
                        place,
                        TextFile.quote(text) + " lacks a number.",
                        "Write it in reverse Polish notation, as in \"2 3 *\".");
            }
            return stack.pop();
        };
        for (Iterator<String> words = Pattern.compile("\\s+")
                        .splitAsStream(text.strip().toLowerCase(Locale.ROOT))
                        .filter(word -> !word.isEmpty())
                        .iterator();
                words.hasNext(); ) {
            String word = words.next();
            DoubleBinaryOperator binary = BINARY.get(word);
            DoubleUnaryOperator unary = UNARY.getOrDefault(word, Infix.FUNCTIONS.get(word));
            if (binary != null || word.equals("swap")) {
                double second = pop.getAsDouble();
                double first = pop.getAsDouble();
                if (binary == null) {
                    stack.push(second);
                }
                stack.push(binary == null ? first : binary.applyAsDouble(first, second));
            } else if (word.equals("sto") && words.hasNext()) {
                stack.push(pop.getAsDouble());
                variables.put(words.next(), stack.getFirst());
            } else if (word.equals("pop") || word.equals("=")) {
                Collections.nCopies(word.equals("pop") ? 0 : 2, pop.getAsDouble())
                        .forEach(stack::push);
            } else if (unary != null && !variables.containsKey(word)) {
                stack.push(unary.applyAsDouble(pop.getAsDouble()));
            } else if (variables.containsKey(word) || !Double.isNaN(TextFile.number(word))) {
                stack.push(variables.getOrDefault(word, TextFile.number(word)));
            } else {
                throw TextFile.fault(
                        place,
                        TextFile.quote(word) + " is no number, variable or known function.",
                        "Set it first, as in % 0.5 sto name.");
            }
        }
        return stack.isEmpty() ? Double.NaN : stack.getFirst();
    }
}
