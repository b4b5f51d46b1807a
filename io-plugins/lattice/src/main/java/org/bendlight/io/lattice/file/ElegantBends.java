package org.bendlight.io.lattice.file;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The dipoles of elegant. */
final class ElegantBends {
    private ElegantBends() {}

    static void bend(Translation element, String kind, List<Lattice.Placed> line, int index) {
        double angle = element.number("angle");
        double curvature = angle / element.length();
        boolean relative = element.number("use_bn") != 0;
        double[] plain = {element.number("k1"), element.number("k2")};
        double[] scaled = {element.number("b1"), element.number("b2")};
        double error = element.number("fse");
        double k1 = (relative ? scaled[0] * curvature : plain[0]) * (1 + error + element.number("fse_quadrupole"));
        double k2 = (relative ? scaled[1] * curvature : plain[1]) * (1 + error);
        boolean joins = !kind.matches("KSBEND|NIBEND|CCBEND");
        double[] higher = higherOrders(element, relative, error + element.number("fse_dipole"));
        Magnets.Face entry = face(element, kind, 1, joins && continues(line, index, -1));
        Magnets.Face exit = face(element, kind, 2, joins && continues(line, index, 1));
        double fieldError = error + element.number("fse_dipole");
        if (element.number("nonlinear", 1) == 0 || element.number("linearize") != 0) {
            element.leftOut.add("the request for linear magnets");
        }
        if (element.number("edge1_kick_limit") > 0 || element.number("edge2_kick_limit") > 0) {
            element.leftOut.add("limits on the kicks of pole faces");
        }
        if (!element.text("wake_filter_file").isEmpty()) {
            element.leftOut.add("the filter of the CSR wake in WAKE_FILTER_FILE");
        }
        if (!element.isDisplaced()) {
            element.number("malign_method");
        }
        if (higher.length > 0 && (angle == 0 || kind.equals("CCBEND"))) {
            element.refuse(Translation.Needed.BY_PARTICLES, "has multipoles beyond K2, but no curved axis");
        }
        if (element.length() == 0 && angle == 0) {
            element.displaced(new Entry().number("tilt", element.number("tilt"), ""), "dz");
        } else if (angle == 0) {
            if (k1 != 0 || k2 != 0) {
                element.leftOut.add(
                        "elegant's rule that a bend without an angle is a drift, so that its K1 and K2 act");
            }
            element.displaced(
                    Magnets.straight(
                            element,
                            new double[] {0, k1 * element.length(), k2 * element.length()},
                            new double[0],
                            element.number("tilt")),
                    "dz");
        } else {
            if (element.isDisplaced() && element.number("tilt") != 0) {
                element.differences.add("TILT with DX, DY or DZ moves the bend as a rigid body. elegant undoes the"
                        + " displacement at the exit as if there were no tilt, so its orbit differs.");
            }
            element.displaced(
                    Magnets.bend(element, entry, exit, k1, k2, fieldError)
                            .numbers("higher-orders", higher)
                            .word("exact-faces", hasExactFaces(element, kind)),
                    "dz");
        }
        if (kind.equals("CCBEND") && (k1 != 0 || k2 != 0)) {
            element.refuse(Translation.Needed.BY_PARTICLES, "has a gradient along a straight axis");
        }
    }

    /** K3 to K8 without the zeros at their end. They share the error of the dipole field. */
    private static double[] higherOrders(Translation element, boolean relative, double error) {
        double[] strengths = new double[6];
        int count = 0;
        for (int n = 0; n < strengths.length; n++) {
            double plain = element.number("k" + (n + 3));
            double scaled = element.number("b" + (n + 3));
            double given = relative ? scaled : plain;
            if (given != 0) {
                strengths[n] = given * (1 + error) * (relative ? element.number("angle") / element.length() : 1);
                count = n + 1;
            }
        }
        return Arrays.copyOf(strengths, count);
    }

    /**
     * The bends that elegant tracks by kicks have linear faces by default. In those with a choice, EDGE1_EFFECTS of 1 and 3 are Brown's
     * lens. Other values pick models of second order, whose soft fringe also shifts the orbit.
     */
    private static boolean hasExactFaces(Translation element, String kind) {
        boolean byKicks = kind.matches("CSBEND|CSRCSBEND|KSBEND");
        double order = element.number("edge_order", byKicks ? 1 : 0);
        boolean otherModel = kind.matches("CSBEND|CSRCSBEND")
                && Stream.of("edge1_effects", "edge2_effects")
                        .mapToDouble(key -> element.number(key, 1))
                        .anyMatch(model -> model > 1 && model != 3);
        if (otherModel && element.number("hgap") != 0) {
            element.leftOut.add(
                    "the soft fringes of EDGE1_EFFECTS or EDGE2_EFFECTS = 2, 4 or 5, which shift the orbit");
        }
        return element.options.exactFaces() || otherModel || (byKicks ? order > 1 : order != 1);
    }

    private static Magnets.Face face(Translation element, String kind, int end, boolean isInside) {
        // elegant does not turn a NIBEND round with its line.
        UnaryOperator<String> key = pattern ->
                kind.equals("NIBEND") ? pattern.replace("#", Integer.toString(end)) : element.at(end, pattern);
        double common = element.number("fint", kind.equals("CCBEND") ? 0 : 0.5);
        double own = element.number(key.apply("fint#"), -1);
        return new Magnets.Face(
                element.number(key.apply("edge#_effects"), 1) != 0 && !isInside,
                element.number(key.apply("e#")),
                element.number("hgap") * (own >= 0 ? own : common),
                element.number(key.apply("h#")));
    }

    /** elegant takes repeats of one bend for the pieces of one magnet, even with markers between them. */
    private static boolean continues(List<Lattice.Placed> line, int index, int direction) {
        for (int i = index + direction; i >= 0 && i < line.size(); i += direction) {
            Lattice.Definition other = line.get(i).definition();
            if (line.get(i).name().equals(line.get(index).name())) {
                return true;
            }
            if (!ElegantType.is(other, "MARK", "WATCH", "LSCDRIFT") || other.get("l") != 0) {
                return false;
            }
        }
        return false;
    }
}
