package org.bendlight.io.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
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

    /** Colours that follow this power of a density let the tails of a bunch show. */
    private static final double FAINT = 0.5;

    private static final int[][] BLUES = {{250, 250, 250}, {0x21, 0x55, 0x9c}};
    private static final int[][] REDS = {{250, 250, 250}, {0xb2, 0x18, 0x2b}};

    private FieldPicture() {}

    /** Empty if the geometry is not one that can be drawn. A volume is cut at half its height. A picture from above shows the layout too, if there is one. */
    static Optional<String> svg(Snapshot.Geometry geometry, Column field, Optional<Snapshot.Lines> layout) {
        if (geometry instanceof Snapshot.Grid grid && grid.z().points() == 1) {
            return Optional.of(picture(
                    area(scale("x", "m", grid.x()), scale("y", "m", grid.y())),
                    grid.x().points(),
                    field,
                    ""));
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
            return Optional.of(picture(
                    area(scale("z", "m", grid.z()), scale(upright ? "y" : "x", "m", across)),
                    along,
                    new Column(field.name(), field.label(), field.unit(), turned),
                    ""));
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
            return Optional.of(picture(
                    area,
                    columns,
                    new Column(field.name(), field.label(), field.unit(), pixels),
                    layout.map(lines -> LayoutDrawing.paths(area, lines)).orElse("")));
        }
        return Optional.empty();
    }

    /** Its profile stands above it, on the same axis. */
    private static String chart(Snapshot.Chart chart, Column field) {
        Snapshot.Axis axis = chart.first().axis();
        AxisScale x = scale(chart.first().label(), chart.first().unit(), axis);
        PlotArea area = new PlotArea(
                x,
                scale(
                        chart.second().label(),
                        chart.second().unit(),
                        chart.second().axis()),
                MAX_WIDTH,
                280);
        String above = chart.profile()
                .filter(profile -> profile.peak() > 0)
                .map(profile -> {
                    PlotArea box = new PlotArea(
                            x,
                            new AxisScale(profile.label(), profile.unit(), 0, profile.peak() / PROFILE_SHARE),
                            MAX_WIDTH,
                            PROFILE_HEIGHT - 14);
                    double[] places = Samples.between(axis.first(), axis.last(), axis.points())
                            .values();
                    return box.box(box.shade(places, profile, PROFILE_SHARE), -PROFILE_HEIGHT, false);
                })
                .orElse("");
        return area.svg(
                field.label(),
                painted(area, axis.points(), field, above, FAINT),
                new Legend(List.of(), MAX_WIDTH),
                above.isEmpty() ? 0 : PROFILE_HEIGHT);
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
        return image(area, PlotArea.LEFT, area.width(), png(field.values(), columns, peak, power))
                + overlay
                + image(
                        area,
                        area.barLeft(),
                        PlotArea.BAR,
                        png(Samples.between(lowest, 1, 129).values(), 1, 1, power))
                + area.barLabels(colours);
    }

    private static String image(PlotArea area, double left, double width, String png) {
        return Markup.format(
                "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,%s\"/>\n",
                left, PlotArea.TOP, width, area.height(), png);
    }

    private static String png(double[] values, int columns, double peak, double power) {
        int rows = values.length / columns;
        BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB);
        for (int i = 0; i < values.length; i++) {
            double depth = Math.min(1, Math.pow(Math.abs(values[i]) / peak, power));
            image.setRGB(
                    i % columns,
                    rows - 1 - i / columns,
                    0xff000000 | Markup.colour(values[i] < 0 ? BLUES : REDS, depth));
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
