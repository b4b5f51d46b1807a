package org.bendlight.io.report;

import com.google.common.html.HtmlEscapers;
import java.math.BigDecimal;
import java.util.Formatter;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.result.Headline;

/** Small pieces of HTML and SVG. */
final class Markup {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

    private Markup() {}

    /** Makes any text safe in an element or a quoted attribute. */
    static String escape(String text) {
        return HtmlEscapers.htmlEscaper().escape(CONTROL.matcher(text).replaceAll(" "));
    }

    /** An element that holds text. */
    static String element(String name, String text) {
        return "<" + name + ">" + escape(text) + "</" + name + ">\n";
    }

    /** One such element for each text. */
    static String elements(String name, Stream<String> texts) {
        return texts.map(text -> element(name, text)).collect(Collectors.joining());
    }

    static String rectangle(double left, double top, double width, double height, String style) {
        return format(
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" %s/>\n", left, top, width, height, style);
    }

    /** The RGB colour at a share, from 0 to 1, of a ramp through evenly spaced colours. A missing value is grey. */
    static int colour(int[][] ramp, double share) {
        if (!Double.isFinite(share)) {
            return 0xb8bec7;
        }
        double place = Math.max(0, Math.min(1, share)) * (ramp.length - 1);
        int below = Math.min((int) place, ramp.length - 2);
        int colour = 0;
        for (int c = 0; c < 3; c++) {
            double channel = ramp[below][c] + (place - below) * (ramp[below + 1][c] - ramp[below][c]);
            colour = (colour << 8) | (int) Math.round(channel);
        }
        return colour;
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
