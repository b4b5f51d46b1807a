package org.bendlight.io.lattice.file;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
        refuseModelChanges(element, k2 != 0 || higher.length > 0);
        Stream.of("edge1_effects", "edge2_effects")
                .filter(key -> kind.equals("CSRCSBEND") && element.number(key, 1) > 3)
                .forEach(key ->
                        element.refuseKey(key, Translation.Needed.BY_PARTICLES, ", for which elegant drops that face"));
        if (!element.isDisplaced()) {
            element.number("malign_method");
        }
        if (higher.length > 0 && (angle == 0 || kind.equals("CCBEND"))) {
            element.refuse(Translation.Needed.BY_PARTICLES, "has multipoles beyond K2, but no curved axis");
        }
        if (element.length() == 0 && angle == 0) {
            element.displaced(new Entry().number("tilt", element.number("tilt"), ""), "dz");
        } else if (angle == 0) {
            if ((k1 != 0 || k2 != 0) && kind.equals("CSRCSBEND")) {
                element.refuse(
                        Translation.Needed.BY_PARTICLES, "has no ANGLE, so that elegant leaves its K1 and K2 out");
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
            shiftOrbit(element, kind, 1, entry, curvature * (1 + fieldError));
            element.displaced(
                    Magnets.bend(element, entry, exit, k1, k2, fieldError)
                            .numbers("higher-orders", higher)
                            .word("exact-faces", hasExactFaces(element, kind)),
                    "dz");
            shiftOrbit(element, kind, 2, exit, curvature * (1 + fieldError));
        }
        if (kind.equals("CCBEND") && (k1 != 0 || k2 != 0)) {
            element.refuse(Translation.Needed.BY_PARTICLES, "has a gradient along a straight axis");
        }
    }

    /** Exact maps in place of linear ones only earn a warning, unless the request would switch a multipole off. */
    private static void refuseModelChanges(Translation element, boolean hasMultipoles) {
        Map.of(
                        "nonlinear",
                        element.number("nonlinear", 1) == 0,
                        "linearize",
                        element.number("linearize") != 0,
                        "order",
                        hasMultipoles && element.number("order") == 1)
                .forEach((key, isLinear) -> {
                    if (isLinear && hasMultipoles) {
                        element.refuseKey(
                                key, Translation.Needed.BY_PARTICLES, ", with which elegant leaves out K2 and beyond");
                    } else if (isLinear) {
                        element.leftOut.add("the request for linear magnets");
                    }
                });
        Stream.of("edge1_kick_limit", "edge2_kick_limit")
                .filter(key -> element.number(key) > 0)
                .forEach(element::refuseKey);
    }

    /** The model of the pole face at one end. Only two types have a choice. */
    private static double edgeModel(Translation element, String kind, int end) {
        return kind.matches("CSBEND|CSRCSBEND") ? element.number(element.at(end, "edge#_effects"), 1) : 1;
    }

    /**
     * In the soft fringe of the models 2 and 4, the orbit starts to turn before the face, and so is shifted by K₀·g²·h/cos²e. The gap is g,
     * and elegant takes K₀ = π²/6.
     */
    private static void shiftOrbit(Translation element, String kind, int end, Magnets.Face face, double curvature) {
        double model = edgeModel(element, kind, end);
        double gap = 2 * element.number("hgap");
        if ((model == 2 || model == 4) && face.present() && gap != 0) {
            double shift = (end == 1 ? -1 : 1) * Math.pow(Math.PI * gap / Math.cos(face.angle()), 2) / 6 * curvature;
            element.add("offset")
                    .number("dx", shift * Math.cos(element.number("tilt")), "m")
                    .number("dy", shift * Math.sin(element.number("tilt")), "m");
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
     * lens. Other values pick models of second order.
     */
    private static boolean hasExactFaces(Translation element, String kind) {
        boolean byKicks = kind.matches("CSBEND|CSRCSBEND|KSBEND");
        double order = element.number("edge_order", byKicks ? 1 : 0);
        boolean otherModel = IntStream.of(1, 2)
                .mapToDouble(end -> edgeModel(element, kind, end))
                .anyMatch(model -> model > 1 && model != 3);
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
                // The model 5 takes its fringe from the keys FRINGE1K0 and so on.
                element.number("hgap") * (edgeModel(element, kind, end) == 5 ? 0 : own >= 0 ? own : common),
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
