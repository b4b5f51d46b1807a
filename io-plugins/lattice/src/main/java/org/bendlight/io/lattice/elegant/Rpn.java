package org.bendlight.io.lattice.elegant;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.text.TextFile;

/**
 * The reverse Polish calculator of elegant, without its words for files, shells and random numbers. Names keep their case. One that
 * is not defined as written may stand for the only one that differs from it by case.
 */
final class Rpn {
    private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"|[^\\s\"]++|\"");
    private static final int MOST_STEPS = 10_000_000;
    private static final int DEEPEST = 200;

    private final Map<String, DoubleSupplier> variables = new HashMap<>();
    private final Map<String, List<String>> spellings = new HashMap<>();
    private final Map<String, List<String>> procedures = new HashMap<>();
    private final Deque<String> strings = new ArrayDeque<>();

    /** What a line that starts with % leaves on the stack is there for the next. */
    private RpnStack kept = new RpnStack(this::fault);

    /** The expression that is being worked out, and its place, for messages. */
    private String expression = "";

    private String place = "";

    private int steps;

    private final Function<String, OptionalDouble> pinned;

    /** {@code pinned} gives some variables a value that counts in place of whatever is stored in them. */
    Rpn(Function<String, OptionalDouble> pinned) {
        this.pinned = pinned;
        RpnFunctions.CONSTANTS.forEach((name, value) -> store(name, () -> value));
    }

    /** Runs a line that starts with %. If it fails, the variables that it sets bear the fault; if it sets none, this returns it. */
    Optional<BadInputException> run(String text, String place) {
        try {
            execute(text, place, kept);
            return Optional.empty();
        } catch (BadInputException fault) {
            kept = new RpnStack(this::fault);
            return spoil(words(text), fault) ? Optional.empty() : Optional.of(fault);
        }
    }

    /** Returns whether the words set any variable. */
    private boolean spoil(List<String> words, BadInputException fault) {
        boolean stores = false;
        for (int i = 1; i < words.size(); i++) {
            if (words.get(i - 1).equalsIgnoreCase("sto")) {
                stores = true;
                store(words.get(i), Syntax.failing(fault));
            }
        }
        return stores;
    }

    /** The value of an attribute. */
    double evaluate(String text, String place) {
        return execute(text, place, new RpnStack(this::fault)).pop();
    }

    private BadInputException fault(String phrase, String remedy) {
        return TextFile.fault(place, TextFile.quote(expression.strip()) + " " + phrase + ".", remedy);
    }

    private static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .takeWhile(word -> !word.startsWith("/*"))
                .toList();
    }

    private void store(String name, DoubleSupplier value) {
        if (variables.put(name, value) == null) {
            spellings
                    .computeIfAbsent(name.toLowerCase(Locale.ROOT), any -> new ArrayList<>())
                    .add(name);
        }
    }

    private RpnStack execute(String text, String where, RpnStack stack) {
        expression = text;
        place = where;
        execute(words(text), stack, 0);
        return stack;
    }

    private void execute(List<String> words, RpnStack stack, int depth) {
        int next = 0;
        while (next < words.size()) {
            String word = words.get(next++);
            if (++steps > MOST_STEPS || depth > DEEPEST) {
                throw fault("does not come to an end", "Check the functions that call themselves.");
            }
            switch (word.toLowerCase(Locale.ROOT)) {
                case "?" -> {
                    int otherwise = behind(":", words, next);
                    next = stack.popTruth() ? next : otherwise;
                }
                case ":" -> next = behind("$", words, next);
                case "$" -> {}
                case "sto" -> {
                    if (next == words.size()) {
                        throw fault("lacks a name after sto", "Write it as in % 0.5 sto name.");
                    }
                    String name = words.get(next++);
                    double value = pinned.apply(name).orElse(stack.pop());
                    stack.push(value);
                    store(name, () -> value);
                }
                case "mudf" -> {
                    if (strings.size() < 2) {
                        throw fault("lacks a name or a body", "Write % \"name\" \"body\" mudf.");
                    }
                    List<String> body = words(strings.pop());
                    procedures.put(strings.pop(), body);
                }
                default -> call(word, stack, depth);
            }
        }
    }

    /** The index behind the mark that belongs to the open condition, which is written as {@code ? then : else $}. */
    private int behind(String mark, List<String> words, int from) {
        int nested = 0;
        for (int i = from; i < words.size(); i++) {
            steps++;
            if (nested == 0 && words.get(i).equals(mark)) {
                return i + 1;
            }
            nested += words.get(i).equals("?") ? 1 : words.get(i).equals("$") ? -1 : 0;
        }
        throw fault("has a condition without its " + mark, "Write it as ? then : else $.");
    }

    private void call(String word, RpnStack stack, int depth) {
        double number = TextFile.number(word);
        List<String> procedure = procedures.get(word);
        DoubleSupplier variable = variables.get(word);
        String folded = word.toLowerCase(Locale.ROOT);
        List<String> alike =
                RpnFunctions.WORDS.containsKey(word) ? List.of() : spellings.getOrDefault(folded, List.of());
        Consumer<RpnStack> function = RpnFunctions.WORDS.getOrDefault(word, RpnFunctions.WORDS.get(folded));
        if (!Double.isNaN(number)) {
            stack.push(number);
        } else if (word.length() > 1 && word.startsWith("\"")) {
            strings.push(Syntax.unquoted(word));
        } else if (procedure != null) {
            execute(procedure, stack, depth + 1);
        } else if (variable != null) {
            stack.push(variable.getAsDouble());
        } else if (alike.size() == 1) {
            call(alike.get(0), stack, depth);
        } else if (alike.size() > 1) {
            throw fault(
                    "has " + TextFile.quote(word) + ", which could be " + String.join(" or ", alike),
                    "Spell it as it was stored, and put the value in quotes to keep its case.");
        } else if (function != null) {
            function.accept(stack);
        } else {
            throw fault(
                    "has " + TextFile.quote(word) + ", which is no number, variable or function that Bendlight knows",
                    "Set a variable first, as in % 0.5 sto name, and calculate as in \"2 name *\".");
        }
    }
}
