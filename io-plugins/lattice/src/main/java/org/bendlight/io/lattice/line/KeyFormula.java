package org.bendlight.io.lattice.line;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One key of an entry, as a {@link TypeTable} writes it: {@code key=formula}, with the element's parameters in capitals. A formula is
 * a word, as in {@code wave=travelling}; a choice between words, as in {@code reference=CHANGE_P0?bunch:fixed}; or a sum, as in
 * {@code phase=360*LAG-90deg}. A sum is in SI units unless it ends in deg, and between bars its sign is dropped.
 */
record KeyFormula(String key, String formula, Function<Translation, Object> value) {
    static final double DEGREE = Math.PI / 180;

    private static final Pattern CHOICE = Pattern.compile("(\\w+)\\?(.+):(.+)");
    private static final Pattern TERM = Pattern.compile("(?=[-+\\dA-Z])([-+]?)(\\d[\\d.e]*)?\\*?([A-Z][A-Z\\d_]*)?");

    /** A constant has no parameter. */
    private record Term(double factor, String parameter) {
        Term(MatchResult term) {
            this(
                    Double.parseDouble(term.group(1) + Objects.requireNonNullElse(term.group(2), "1")),
                    Objects.requireNonNullElse(term.group(3), "").toLowerCase(Locale.ROOT));
        }
    }

    static KeyFormula parse(String text) {
        String key = text.substring(0, text.indexOf('='));
        String formula = text.substring(key.length() + 1);
        Matcher choice = CHOICE.matcher(formula);
        if (choice.matches()) {
            String parameter = choice.group(1).toLowerCase(Locale.ROOT);
            return new KeyFormula(key, formula, element -> choice.group(element.isOn(parameter) ? 2 : 3));
        }
        return new KeyFormula(
                key, formula, Character.isLowerCase(formula.charAt(0)) ? element -> formula : sum(formula));
    }

    private static Function<Translation, Object> sum(String formula) {
        List<Term> terms = TERM.matcher(formula).results().map(Term::new).toList();
        double unit = formula.endsWith("deg") ? DEGREE : 1;
        return element -> {
            double sum = 0;
            for (Term term : terms) {
                sum += term.factor() * (term.parameter().isEmpty() ? 1 : element.number(term.parameter()));
            }
            return unit * (formula.startsWith("|") ? Math.abs(sum) : sum);
        };
    }
}
