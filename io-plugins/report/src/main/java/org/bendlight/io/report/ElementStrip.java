package org.bendlight.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;

/** The elements that drawings show, and the strip of them that stands above a plot along s. */
final class ElementStrip {
    private static final double HALF_HEIGHT = 9;

    /** The room that the strip takes above a frame. */
    static final double HEIGHT = 2 * HALF_HEIGHT + 8;

    enum Kind {
        BEND("bends are blue", 0),
        CAVITY("cavities orange", 1),
        QUADRUPOLE("quadrupoles green", 2),
        OTHER("other elements pink", 3);

        private final String words;
        final String colour;

        Kind(String words, int colour) {
            this.words = words;
            this.colour = Legend.colour(colour);
        }
    }

    /** The sign is that of a bend's curvature or a quadrupole's strength, and else zero. */
    record Mark(Kind kind, double from, double to, double sign) {}

    private final List<Mark> all = new ArrayList<>();

    ElementStrip(Beamline beamline) {
        double s = 0;
        for (Element element : beamline.elements()) {
            double end = s + element.length();
            Optional<Element.Substitute> plain = element.substitute();
            double k1 = plain.map(found -> found.element().k1()).orElse(0.0);
            if (element.curvature() != 0) {
                all.add(new Mark(Kind.BEND, s, end, Math.signum(element.curvature())));
            } else if (k1 != 0) {
                all.add(new Mark(Kind.QUADRUPOLE, s, end, Math.signum(k1)));
            } else if (element.length() > 0
                    && plain.filter(found -> found.element().isIdeal() && !found.rigidOnly())
                            .isEmpty()) {
                all.add(new Mark(element.voltage() != 0 ? Kind.CAVITY : Kind.OTHER, s, end, 0));
            }
            s = end;
        }
    }

    List<Mark> all() {
        return all;
    }

    /** A sentence on the colours, after a space; empty without elements. */
    String key() {
        String kinds = all.stream()
                .map(Mark::kind)
                .distinct()
                .sorted()
                .map(kind -> kind.words)
                .collect(Collectors.joining(", "));
        String words = kinds.contains(" are ") ? kinds : kinds.replaceFirst(" (\\w+)(,|$)", " are $1$2");
        return words.isEmpty() ? "" : " " + Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".";
    }

    /** Boxes on a line above a frame: over it for a positive sign, and under it for a negative one. */
    String strip(PlotArea area) {
        double middle = PlotArea.TOP - HALF_HEIGHT - 5;
        StringBuilder svg = new StringBuilder(Markup.format(
                "<path class=\"magnets\" d=\"M%.1f %.1fh%.1f\" stroke=\"#566173\"/>\n",
                PlotArea.LEFT, middle, area.width()));
        for (Mark mark : all) {
            double from = Math.max(mark.from(), area.x().low());
            double to = Math.min(mark.to(), area.x().high());
            if (from <= to) {
                double top = middle - HALF_HEIGHT * (1 + mark.sign()) / 2;
                double width = Math.max(1, area.left(to) - area.left(from));
                svg.append(Markup.rectangle(
                        area.left(from), top, width, HALF_HEIGHT, "fill=\"" + mark.kind().colour + "\""));
            }
        }
        return svg.toString();
    }
}
