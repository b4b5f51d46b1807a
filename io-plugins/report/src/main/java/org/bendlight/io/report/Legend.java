package org.bendlight.io.report;

import java.util.List;
import org.bendlight.api.result.Figure;

/** The key to the curves of a figure, in rows above its frame. */
final class Legend {
    /** Colours that stay distinct with the common kinds of colour blindness. Further curves repeat them with dashes. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2430");

    private static final List<String> DASHES = List.of("none", "8 4", "2 3", "10 3 2 3");
    private static final int MOST = COLOURS.size() * DASHES.size();
    private static final int LONGEST = 90;
    private static final double ROW = 20;

    /** An SVG cannot measure its text, so this is a generous mean. */
    private static final double LETTER = 7.6;

    private final StringBuilder svg = new StringBuilder();
    private int row;

    Legend(List<Figure.Curve> curves, double width) {
        double left = 0;
        for (int c = 0; c < Math.min(curves.size(), MOST); c++) {
            String whole = curves.get(c).label() + (c == MOST - 1 && curves.size() > MOST ? ", and more" : "");
            String label = whole.length() > LONGEST ? whole.substring(0, LONGEST - 1) + "…" : whole;
            double needed = 46 + LETTER * label.length();
            if (left > 0 && left + needed > width) {
                left = 0;
                row++;
            }
            if (!label.isEmpty()) {
                svg.append(Markup.format(
                                "<path d=\"M%.1f %.1fh26\" %s/>", PlotArea.LEFT + left, 16 + ROW * row, stroke(c)))
                        .append(PlotArea.text(PlotArea.LEFT + left + 31, 21 + ROW * row, "start", label));
                left += needed;
            }
        }
    }

    static String colour(int curve) {
        return COLOURS.get(curve % COLOURS.size());
    }

    static String stroke(int curve) {
        return "stroke=\"" + colour(curve) + "\" stroke-width=\"2\" stroke-dasharray=\""
                + DASHES.get(curve / COLOURS.size() % DASHES.size()) + "\"";
    }

    /** Curves of the second round of colours have hollow points. */
    static String marker(int curve) {
        return "fill=\"" + (curve / COLOURS.size() % 2 == 0 ? colour(curve) : "white") + "\" stroke=\"" + colour(curve)
                + "\"";
    }

    /** The height of the rows beyond the first, for which the frame has room. */
    double extraHeight() {
        return ROW * row;
    }

    String svg() {
        return svg.toString();
    }
}
