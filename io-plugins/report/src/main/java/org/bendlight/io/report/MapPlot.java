package org.bendlight.io.report;

import java.util.Arrays;
import java.util.function.Function;
import org.bendlight.api.result.ColourMap;
import org.bendlight.api.result.Figure;

/** Draws a quantity over two others as coloured cells, with a colour bar. */
final class MapPlot {
    private static final double WIDTH = 640;
    private static final double HEIGHT = 330;

    /** From pale yellow to dark blue. The lightness falls throughout, so the order shows in grey and to the colour-blind too. */
    private static final int[][] COLOURS = {
        {255, 247, 190}, {150, 212, 160}, {52, 160, 178}, {36, 92, 166}, {20, 28, 88}
    };

    private MapPlot() {}

    static String svg(ColourMap map) {
        return svg(map, area -> "");
    }

    /** With something more that is drawn about the frame. */
    static String svg(ColourMap map, Function<PlotArea, String> around) {
        double[] across = edges(map.xs(), map.x().logarithmic());
        double[] up = edges(map.ys(), map.y().logarithmic());
        PlotArea area = new PlotArea(scale(map.x(), across), scale(map.y(), up), WIDTH, HEIGHT);
        AxisScale colours = AxisScale.of(map.colour(), Arrays.stream(map.values()), 0);
        StringBuilder svg = new StringBuilder("<g shape-rendering=\"crispEdges\">\n");
        for (int n = 0; n < map.values().length; n++) {
            int i = n % map.xs().length;
            int j = n / map.xs().length;
            double left = area.left(across[i]);
            double top = area.top(up[j + 1]);
            String fill = Markup.format("fill=\"#%06x\"", Markup.colour(COLOURS, colours.share(map.values()[n])));
            // Cells overlap a little, so that no line shows between them.
            svg.append(Markup.rectangle(
                    left, top, area.left(across[i + 1]) - left + 0.1, area.top(up[j]) - top + 0.1, fill));
        }
        String bar = FieldPicture.colourBar(area, colours, share -> Markup.colour(COLOURS, share));
        return area.svg(map.caption(), svg + "</g>\n" + bar + around.apply(area));
    }

    private static AxisScale scale(Figure.Axis axis, double[] edges) {
        return new AxisScale(axis.label(), axis.unit(), edges[0], edges[edges.length - 1], axis.logarithmic());
    }

    /** Each cell reaches halfway to its neighbours. */
    private static double[] edges(double[] centres, boolean logarithmic) {
        double[] at = logarithmic ? Arrays.stream(centres).map(Math::log).toArray() : centres;
        int last = at.length - 1;
        double[] edges = new double[at.length + 1];
        for (int i = 1; i <= last; i++) {
            edges[i] = (at[i - 1] + at[i]) / 2;
        }
        edges[0] = last == 0 ? at[0] - 1 : 2 * at[0] - edges[1];
        edges[last + 1] = 2 * at[last] - edges[last];
        return logarithmic ? Arrays.stream(edges).map(Math::exp).toArray() : edges;
    }
}
