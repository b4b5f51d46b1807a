package org.bendlight.io.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Figure;

/** The box of a figure with its two axes, in the units of an SVG view that is 840 wide. */
record PlotArea(AxisScale x, AxisScale y, double width, double height) {
    static final double LEFT = 80;
    static final double TOP = 34;

    private static final double VIEW_WIDTH = 840;
    private static final double BELOW = 54;
    private static final int MOST_SHADED = 2000;

    double left(double value) {
        return LEFT + width * x.share(value);
    }

    double top(double value) {
        return TOP + height * (1 - y.share(value));
    }

    String point(double xValue, double yValue) {
        return Markup.pair(left(xValue), top(yValue));
    }

    /** The points as a line. The style is a list of SVG attributes. */
    static String polyline(Stream<String> points, String style) {
        return points.collect(Collectors.joining("", "<polyline fill=\"none\" " + style + " points=\"", "\"/>\n"));
    }

    /** The area within the points. */
    static String polygon(Stream<String> points, String style) {
        return points.collect(Collectors.joining("", "<polygon " + style + " points=\"", "\"/>\n"));
    }

    String circle(double xValue, double yValue, double radius, String style) {
        return Markup.format(
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%s\" %s/>\n", left(xValue), top(yValue), radius, style);
    }

    String svg(String title, CharSequence content) {
        return svg(title, content, List.of(), 0);
    }

    /** The whole figure, with some room between the legend of its curves and the box. */
    String svg(String title, CharSequence content, List<Figure.Curve> curves, double room) {
        Legend legend = new Legend(curves, width);
        double above = legend.extraHeight() + room;
        return Markup.format(
                        "<svg viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"%s\">\n",
                        VIEW_WIDTH, above + TOP + height + BELOW, Markup.escape(title))
                + legend.svg() + box(content, above, true) + "</svg>\n";
    }

    /** Grid lines, then the content, then the axes, all moved down. A box that stands on another leaves that to label x. */
    String box(CharSequence content, double down, boolean labelsX) {
        StringBuilder svg = new StringBuilder(Markup.format("<g transform=\"translate(0 %.0f)\">\n", down));
        x.ticks((int) Math.max(2, width / 90))
                .forEach((value, text) -> svg.append(line(left(value), TOP, 0, height + 5))
                        .append(labelsX ? text(left(value), TOP + height + 21, "middle", text) : ""));
        y.ticks((int) Math.max(2, height / 55))
                .forEach((value, text) -> svg.append(line(LEFT - 5, top(value), width + 5, 0))
                        .append(text(LEFT - 9, top(value) + 5, "end", text)));
        return svg.append(content)
                .append(Markup.rectangle(LEFT, TOP, width, height, "fill=\"none\" stroke=\"#566173\""))
                .append(labelsX ? text(LEFT + width / 2, TOP + height + 45, "middle", x.title()) : "")
                .append(upright(14, y.title()))
                .append("</g>\n")
                .toString();
    }

    /** Cuts off what lies outside the box. */
    String clipped(CharSequence content) {
        return Markup.format(
                        "<svg x=\"%1$.1f\" y=\"%2$.1f\" width=\"%3$.1f\" height=\"%4$.1f\" viewBox=\"%1$.1f %2$.1f %3$.1f %4$.1f\">\n",
                        LEFT, TOP, width, height)
                + content + "</svg>\n";
    }

    /** A grey area under the part of a curve that lies within the box. Its peak is drawn at a share of the box's height. */
    String shade(double[] places, Column curve, double share) {
        double peak = curve.peak();
        int[] rows = IntStream.range(0, places.length)
                .filter(i -> Double.isFinite(curve.values()[i]) && Math.abs(x.share(places[i]) - 0.5) <= 0.5 + 1e-9)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> places[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        if (!(peak > 0) || rows.length == 0) {
            return "";
        }
        List<String> points = new ArrayList<>(List.of(Markup.pair(left(places[rows[0]]), TOP + height)));
        for (int n = 0; n < rows.length; n += 1 + rows.length / MOST_SHADED) {
            double level = share * Math.max(0, curve.values()[rows[n]]) / peak;
            points.add(Markup.pair(left(places[rows[n]]), TOP + height * (1 - level)));
        }
        points.add(Markup.pair(left(places[rows[rows.length - 1]]), TOP + height));
        return polygon(points.stream(), "class=\"bunch\" fill=\"#9aa5b4\" opacity=\"0.35\"");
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
