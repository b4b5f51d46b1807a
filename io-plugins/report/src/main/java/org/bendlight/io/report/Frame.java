package org.bendlight.io.report;

import java.util.List;

/** The box of a figure with its two axes, in the units of an SVG view that is 840 wide. */
record Frame(Scale x, Scale y, double width, double height) {
    static final double LEFT = 80;
    static final double TOP = 34;
    private static final double VIEW_WIDTH = 840;
    private static final double BELOW = 54;

    double left(double value) {
        return LEFT + width * x.share(value);
    }

    double top(double value) {
        return TOP + height * (1 - y.share(value));
    }

    String point(double xValue, double yValue) {
        return Markup.format("%.1f,%.1f ", left(xValue), top(yValue));
    }

    String svg(String title, CharSequence content) {
        return svg(title, content, new Legend(List.of(), width));
    }

    /** The whole figure: grid lines, then the content, then the axes. */
    String svg(String title, CharSequence content, Legend legend) {
        StringBuilder svg = new StringBuilder(Markup.format(
                "<svg viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"%s\">\n",
                VIEW_WIDTH, legend.extraHeight() + TOP + height + BELOW, Markup.escape(title)));
        svg.append(legend.svg()).append(Markup.format("<g transform=\"translate(0 %.0f)\">\n", legend.extraHeight()));
        x.ticks((int) Math.max(2, width / 90))
                .forEach((value, text) -> svg.append(line(left(value), TOP, 0, height + 5))
                        .append(text(left(value), TOP + height + 21, "middle", text)));
        y.ticks((int) Math.max(2, height / 55))
                .forEach((value, text) -> svg.append(line(LEFT - 5, top(value), width + 5, 0))
                        .append(text(LEFT - 9, top(value) + 5, "end", text)));
        return svg.append(content)
                .append(Markup.format(
                        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"none\" stroke=\"#566173\"/>\n",
                        LEFT, TOP, width, height))
                .append(text(LEFT + width / 2, TOP + height + 45, "middle", x.title()))
                .append(upright(20, y.title()))
                .append("</g></svg>\n")
                .toString();
    }

    /** Text that runs upwards, centred on the box. */
    String upright(double left, String text) {
        return Markup.format(
                "<g transform=\"translate(%.1f %.1f) rotate(-90)\">%s</g>\n",
                left, TOP + height / 2, text(0, 0, "middle", text));
    }

    static String text(double left, double top, String anchor, String text) {
        return Markup.format(
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", left, top, anchor, Markup.escape(text));
    }

    private static String line(double left, double top, double across, double down) {
        return Markup.format("<path d=\"M%.1f %.1fl%.1f %.1f\" stroke=\"#dfe3e9\"/>\n", left, top, across, down);
    }
}
