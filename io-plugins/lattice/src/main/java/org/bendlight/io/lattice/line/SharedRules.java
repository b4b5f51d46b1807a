package org.bendlight.io.lattice.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** The entries for what the languages describe alike: bends, straight magnets, apertures and given maps. */
public final class SharedRules {
    /** Case files do not take more. */
    private static final double STEEPEST_FACE = 1.5;

    /** In radians. A larger one is a slip, and would take without end to follow. */
    private static final double LARGEST_ANGLE = 1000;

    /** One end of a bend. {@code fringe} is the half gap times the fringe-field integral. */
    public record Face(boolean present, double angle, double fringe, double curvature) {}

    private SharedRules() {}

    /** Adds a bend. {@code wedge} is what its shape adds to the angle of each face: half the bend's angle if it is rectangular. */
    public static CaseEntry bend(Translation element, Face entry, Face exit, double wedge) {
        if (Math.max(Math.abs(wedge + entry.angle()), Math.abs(wedge + exit.angle())) > STEEPEST_FACE) {
            element.refuse(Needed.BY_ALL, "has a pole face that is turned by more than 1.5 rad");
        }
        if (Math.abs(element.number("angle")) > LARGEST_ANGLE) {
            element.refuse(Needed.BY_ALL, "bends by more than 1000 rad");
        }
        CaseEntry bend = element.addThick(element.entry())
                .with("e1", wedge + entry.angle())
                .with("e2", wedge + exit.angle())
                .with("h1", entry.curvature())
                .with("h2", exit.curvature())
                .with("faces", ends(entry.present(), exit.present()));
        // Only the product of gap and integral counts, and the two ends may have different gaps.
        return entry.fringe() == 0 && exit.fringe() == 0
                ? bend
                : bend.with("half-gap", 1.0).with("fint", entry.fringe()).with("fint-exit", exit.fringe());
    }

    /** The word by which a case picks the ends of an element. */
    public static String ends(boolean entry, boolean exit) {
        return entry ? (exit ? "both" : "entry") : (exit ? "exit" : "none");
    }

    /** Strengths by order, without the zeros at their end, but at least so many. */
    public static double[] trimmed(double[] strengths, int least) {
        int count = strengths.length;
        while (count > least && strengths[count - 1] == 0) {
            count--;
        }
        return Arrays.copyOf(strengths, count);
    }

    /** Adds the plainest magnet that has these integrated strengths, by order from the dipole's. None is added if all are zero. */
    public static void straight(Translation element, double[] normal, double[] skew) {
        long terms = DoubleStream.concat(Arrays.stream(normal), Arrays.stream(skew))
                .filter(value -> value != 0)
                .count();
        double length = element.length();
        if (terms == 1 && length > 0 && normal.length > 1 && normal[1] != 0) {
            addThickOrThin(element, "quadrupole").with("k1", normal[1] / length);
        } else if (terms == 1 && length > 0 && normal.length > 2 && normal[2] != 0) {
            addThickOrThin(element, "sextupole").with("k2", normal[2] / length);
        } else if (terms > 0 && normal.length == 1 && skew.length == 1) {
            addThickOrThin(element, "kicker").with("hkick", -normal[0]).with("vkick", skew[0]);
        } else if (terms > 0) {
            addThickOrThin(element, "multipole").withList("knl", normal).withList("ksl", skew);
        }
    }

    /** A bend without an angle is a straight magnet too, and keeps only its placement. */
    private static CaseEntry addThickOrThin(Translation element, String type) {
        CaseEntry entry = element.entry(type).without("angle");
        return element.length() == 0 ? element.add(entry) : element.addThick(entry);
    }

    /** Gives an aperture its shape and size. A limit of zero is none, and without any the result is empty. */
    public static Optional<CaseEntry> aperture(
            CaseEntry entry, boolean elliptical, double halfWidth, double halfHeight) {
        if (halfWidth > 0) {
            entry.with("half-width", halfWidth);
        }
        if (halfHeight > 0) {
            entry.with("half-height", halfHeight);
        }
        return Optional.of(entry.with("shape", elliptical ? "elliptical" : "rectangular"))
                .filter(any -> halfWidth > 0 || halfHeight > 0);
    }

    /** Adds a given map, whose terms go by their indices as digits. */
    public static CaseEntry matrix(Translation element, Map<String, Double> terms) {
        List<Map<String, Object>> listed = new ArrayList<>();
        new TreeMap<>(terms)
                .forEach((index, value) -> listed.add(Map.of("index", index, "value", CaseEntry.flushed(value))));
        return addThickOrThin(element, "matrix").with("terms", listed);
    }
}
