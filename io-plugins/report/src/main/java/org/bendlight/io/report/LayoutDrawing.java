package org.bendlight.io.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.result.Snapshot;

/** Draws walls and the orbit from above. A beamline is long and narrow, so the two axes have their own scales. */
final class LayoutDrawing {
    private LayoutDrawing() {}

    static String svg(Snapshot.Lines drawing) {
        Frame frame = new Frame(
                Scale.around(
                        "z", "m", drawing.lines().stream().map(Snapshot.Line::z).flatMapToDouble(Arrays::stream), 0),
                Scale.around(
                        "x", "m", drawing.lines().stream().map(Snapshot.Line::x).flatMapToDouble(Arrays::stream), 0.08),
                730,
                220);
        return frame.svg("Layout", paths(frame, drawing));
    }

    /** The lines within a frame: the orbit dashed, and walls solid. */
    static String paths(Frame frame, Snapshot.Lines drawing) {
        StringBuilder svg = new StringBuilder(Markup.format(
                "<svg x=\"%1$.1f\" y=\"%2$.1f\" width=\"%3$.1f\" height=\"%4$.1f\" viewBox=\"%1$.1f %2$.1f %3$.1f %4$.1f\">\n",
                Frame.LEFT, Frame.TOP, frame.width(), frame.height()));
        for (Snapshot.Line line : drawing.lines()) {
            String style = line.label().equals("orbit")
                    ? "stroke=\"#d55e00\" stroke-dasharray=\"7 4\" stroke-width=\"1.5\""
                    : "stroke=\"#1c2430\" stroke-width=\"2\"";
            svg.append("<polyline fill=\"none\" " + style + " points=\"");
            IntStream.range(0, line.z().length).forEach(i -> svg.append(frame.point(line.z()[i], line.x()[i])));
            svg.append("\"/>\n");
        }
        return svg.append("</svg>\n").toString();
    }
}
