package org.bendlight.io.lattice.file;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The entries for what elegant and MAD-X describe alike. */
final class Magnets {
    /** Case files do not take more. */
    private static final double STEEPEST_FACE = 1.5;

    /** In radians. A larger one is a slip, and would take without end to follow. */
    private static final double LARGEST_ANGLE = 1000;

    /** One end of a bend. {@code fringe} is the half gap times the fringe-field integral. */
    record Face(boolean present, double angle, double fringe, double curvature) {}

    private Magnets() {}

    static Entry bend(Translation element, Face entry, Face exit, double k1, double k2, double fieldError) {
        double angle = element.number("angle");
        double extra = Parts.isRectangular(element.definition()) ? angle / 2 : 0;
        if (Math.max(Math.abs(extra + entry.angle()), Math.abs(extra + exit.angle())) > STEEPEST_FACE) {
            element.refuse(Translation.Needed.BY_ALL, "has a pole face that is turned by more than 1.5 rad");
        }
        if (Math.abs(angle) > LARGEST_ANGLE) {
            element.refuse(Translation.Needed.BY_ALL, "bends by more than 1000 rad");
        }
        Entry bend = element.addThick("bend")
                .number("angle", angle, "rad")
                .unlessZero("e1", extra + entry.angle(), "rad")
                .unlessZero("e2", extra + exit.angle(), "rad")
                .unlessZero("k1", k1, "/m^2")
                .unlessZero("k2", k2, "/m^3")
                .unlessZero("field-error", fieldError, "")
                .unlessZero("h1", entry.curvature(), "/m")
                .unlessZero("h2", exit.curvature(), "/m")
                .unlessZero("tilt", element.number("tilt"), "rad")
                .word(
                        "faces",
                        entry.present() ? (exit.present() ? "both" : "entry") : (exit.present() ? "exit" : "none"));
        // Only the product of gap and integral counts, and the two ends may have different gaps.
        return entry.fringe() == 0 && exit.fringe() == 0
                ? bend
                : bend.word("half-gap", "1 m")
                        .number("fint", entry.fringe(), "")
                        .number("fint-exit", exit.fringe(), "");
    }

    /** From integrated strengths by order. Nothing is added if all are zero, and the entry that this returns then goes nowhere. */
    static Entry straight(Translation element, double[] normal, double[] skew, double tilt) {
        long terms = DoubleStream.concat(Arrays.stream(normal), Arrays.stream(skew))
                .filter(value -> value != 0)
                .count();
        double length = element.length();
        Entry entry;
        if (terms == 0) {
            return new Entry();
        } else if (terms == 1 && length > 0 && normal.length > 1 && normal[1] != 0) {
            entry = element.addThick("quadrupole").number("k1", normal[1] / length, "/m^2");
        } else if (terms == 1 && length > 0 && normal.length > 2 && normal[2] != 0) {
            entry = element.addThick("sextupole").number("k2", normal[2] / length, "/m^3");
        } else if (normal.length == 1 && skew.length == 1) {
            entry = (length == 0 ? element.add("kicker") : element.addThick("kicker"))
                    .number("hkick", -normal[0], "rad")
                    .number("vkick", skew[0], "rad");
        } else {
            entry = (length == 0 ? element.add("multipole") : element.addThick("multipole"))
                    .numbers("knl", normal)
                    .numbers("ksl", skew);
        }
        return entry.unlessZero("tilt", tilt, "rad");
    }

    /** A thin or thick aperture. A limit of zero is none. */
    static Optional<Entry> aperture(boolean elliptical, double halfWidth, double halfHeight) {
        if (halfWidth <= 0 && halfHeight <= 0) {
            return Optional.empty();
        }
        return Optional.of(new Entry("aperture")
                .word("shape", elliptical ? "elliptical" : "rectangular")
                .unlessZero("half-width", Math.max(0, halfWidth), "m")
                .unlessZero("half-height", Math.max(0, halfHeight), "m"));
    }

    /** The terms of a given map, by their indices as digits. */
    static Entry matrix(Translation element, Map<String, Double> terms, String coordinates) {
        return (element.length() == 0 ? element.add("matrix") : element.addThick("matrix"))
                .word("coordinates", coordinates)
                .word(
                        "terms",
                        terms.entrySet().stream()
                                .map(term ->
                                        new Entry().word("index", term.getKey()).number("value", term.getValue(), ""))
                                .toList());
    }
}
