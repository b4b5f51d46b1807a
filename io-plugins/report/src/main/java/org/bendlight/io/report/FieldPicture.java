package org.bendlight.io.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Samples;

/** Draws a field on a plane in colours from blue through white to red, with a colour bar. */
final class FieldPicture {
    private static final double MAX_WIDTH = 640;
    private static final double MAX_HEIGHT = 400;
    private static final double MIN_WIDTH = 320;
    private static final double MIN_HEIGHT = 130;
    private static final double PROFILE_HEIGHT = 130;
    private static final double PROFILE_SHARE = 0.9;
    private static final int BAR_SHADES = 129;

    /** Colours that follow this power of a density let the tails of a bunch show. */
    private static final double FAINT = 0.5;

    private static final int[][] BLUES = {{250, 250, 250}, {0x21, 0x55, 0x9c}};
    private static final int[][] REDS = {{250, 250, 250}, {0xb2, 0x18, 0x2b}};

    private FieldPicture() {}

    /** Empty if the geometry is not one that can be drawn. A volume is cut at half its height. A picture from above shows the layout too, if there is one. */
    static Optional<String> svg(Snapshot.Geometry geometry, Column field, Optional<Snapshot.Lines> layout) {
        if (geometry instanceof Snapshot.Grid grid && grid.z().points() == 1) {
            PlotArea area = area(scale("x", "m", grid.x()), scale("y", "m", grid.y()));
            return Optional.of(picture(area, grid.x().points(), field, ""));
        }
        if (geometry instanceof Snapshot.Grid grid) {
            int along = grid.z().points();
            boolean upright = grid.x().points() == 1 && grid.y().points() > 1;
            Snapshot.Axis across = upright ? grid.y() : grid.x();
            int cut = upright ? 0 : grid.y().points() / 2 * grid.x().points();
            int perPlane = grid.x().points() * grid.y().points();
            double[] turned = IntStream.range(0, along * across.points())
                    .mapToDouble(i -> field.values()[i % along * perPlane + cut + i / along])
                    .toArray();
            PlotArea area = area(scale("z", "m", grid.z()), scale(upright ? "y" : "x", "m", across));
            return Optional.of(picture(area, along, field.with(turned), ""));
        }
        if (geometry instanceof Snapshot.Chart chart) {
            return Optional.of(chart(chart, field));
        }
        if (geometry instanceof Snapshot.Triangles mesh && mesh.corners().length > 0) {
            PlotArea area = area(
                    AxisScale.around("z", "m", Arrays.stream(mesh.z()), 0.02),
                    AxisScale.around("x", "m", Arrays.stream(mesh.x()), 0.02));
            int columns = (int) area.width();
            double[] pixels =
                    TriangleRaster.paint(mesh, field.values(), area.x(), area.y(), columns, (int) area.height());
            String outline = layout.map(drawing -> LayoutDrawing.paths(area, drawing.lines()))
                    .orElse("");
            return Optional.of(picture(area, columns, field.with(pixels), outline));
        }
        return Optional.empty();
    }

    /** Its profile stands above it, on the same axis. */
    private static String chart(Snapshot.Chart chart, Column field) {
        Snapshot.Axis axis = chart.first().axis();
        AxisScale x = scale(chart.first().label(), chart.first().unit(), axis);
        Snapshot.Scaled second = chart.second();
        PlotArea area = new PlotArea(x, scale(second.label(), second.unit(), second.axis()), MAX_WIDTH, 280);
        String above = chart.profile()
                .filter(profile -> profile.peak() > 0)
                .map(profile -> profile(x, axis, profile))
                .orElse("");
        String content = painted(area, axis.points(), field, above, FAINT);
        return area.svg(field.label(), content, List.of(), above.isEmpty() ? 0 : PROFILE_HEIGHT);
    }

    private static String profile(AxisScale x, Snapshot.Axis axis, Column profile) {
        AxisScale y = new AxisScale(profile.label(), profile.unit(), 0, profile.peak() / PROFILE_SHARE);
        PlotArea box = new PlotArea(x, y, MAX_WIDTH, PROFILE_HEIGHT - 14);
        double[] places =
                Samples.between(axis.first(), axis.last(), axis.points()).values();
        return box.box(box.shade(places, profile, PROFILE_SHARE), -PROFILE_HEIGHT, false);
    }

    /** True to scale, unless that would make it too thin to read. */
    private static PlotArea area(AxisScale x, AxisScale y) {
        double aspect = (y.high() - y.low()) / (x.high() - x.low());
        double width = Math.min(MAX_WIDTH, MAX_HEIGHT / aspect);
        return new PlotArea(x, y, Math.max(MIN_WIDTH, width), Math.max(MIN_HEIGHT, width * aspect));
    }

    /** Each value fills the cell around its point. */
    private static AxisScale scale(String label, String unit, Snapshot.Axis axis) {
        return new AxisScale(label, unit, axis.first() - axis.spacing() / 2, axis.last() + axis.spacing() / 2);
    }

    private static String picture(PlotArea area, int columns, Column field, String overlay) {
        return area.svg(field.label(), painted(area, columns, field, overlay, 1));
    }

    /** The field with its colour bar. The depth of a colour is this power of the value. */
    private static String painted(PlotArea area, int columns, Column field, String overlay, double power) {
        double peak = field.peak() > 0 ? field.peak() : 1;
        int lowest = Arrays.stream(field.values()).anyMatch(value -> value < 0) ? -1 : 0;
        AxisScale colours = new AxisScale(field.label(), field.unit(), lowest * peak, peak);
        DoubleToIntFunction colour =
                value -> Markup.colour(value < 0 ? BLUES : REDS, Math.min(1, Math.pow(Math.abs(value) / peak, power)));
        return image(area, PlotArea.LEFT, area.width(), png(field.values(), columns, colour))
                + overlay
                + colourBar(area, colours, share -> colour.applyAsInt(peak * (lowest + share * (1 - lowest))));
    }

    /** A bar to the right of a box, from the RGB colour at each share of a scale. */
    static String colourBar(PlotArea area, AxisScale scale, DoubleToIntFunction colour) {
        double left = PlotArea.LEFT + area.width() + 16;
        double[] shares = Samples.between(0, 1, BAR_SHADES).values();
        StringBuilder svg = new StringBuilder(image(area, left, 16, png(shares, 1, colour)));
        PlotArea bar = new PlotArea(area.x(), scale, 16, area.height());
        scale.ticks(4)
                .forEach((value, text) -> svg.append(PlotArea.text(left + 22, bar.top(value) + 5, "start", text)));
        return svg + area.upright(left + 88, scale.title());
    }

    private static String image(PlotArea area, double left, double width, String png) {
        return Markup.format(
                "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,%s\"/>\n",
                left, PlotArea.TOP, width, area.height(), png);
    }

    private static String png(double[] values, int columns, DoubleToIntFunction colour) {
        int rows = values.length / columns;
        BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB);
        for (int i = 0; i < values.length; i++) {
            image.setRGB(i % columns, rows - 1 - i / columns, 0xff000000 | colour.applyAsInt(values[i]));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
