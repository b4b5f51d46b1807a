package org.bendlight.io.report;

import java.math.BigDecimal;
import java.util.Formatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.bendlight.api.result.Headline;

/** Small pieces of HTML and SVG. */
final class Markup {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

    private Markup() {}

    /** Makes any text safe in an element or a quoted attribute. */
    static String escape(String text) {
        return CONTROL.matcher(text)
                .replaceAll(" ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** An element that holds text. */
    static String element(String name, String text) {
        return "<" + name + ">" + escape(text) + "</" + name + ">\n";
    }

    /** Formats in the same way under any locale. */
    static String format(String pattern, Object... values) {
        return new Formatter(Locale.ROOT).format(pattern, values).toString();
    }

    /** A point of a drawing, to a tenth of a unit. A report has thousands, and a formatter would take longer than the run. */
    static String pair(double left, double top) {
        return BigDecimal.valueOf(Math.round(10 * left), 1) + "," + BigDecimal.valueOf(Math.round(10 * top), 1) + " ";
    }

    /** A unit or a value with its unit, as it is printed in books. */
    static String typeset(String text) {
        return text.replace("Ohm", "Ω").replace("+/-", "±").replaceAll("(?<=\\d )u(?=\\p{L})", "µ");
    }

    static String quantity(double value, String unit) {
        return typeset(Headline.text(value, Double.NaN, unit));
    }
}
