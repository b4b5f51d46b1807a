package org.bendlight.io.lattice.elegant;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.io.lattice.line.CaseEntry;
import org.bendlight.io.lattice.line.Definition;
import org.bendlight.io.lattice.line.Needed;
import org.bendlight.io.lattice.line.Occurrence;
import org.bendlight.io.lattice.line.SharedRules;
import org.bendlight.io.lattice.line.SharedRules.Face;
import org.bendlight.io.lattice.line.Translation;

/** The dipoles of elegant. */
final class BendRule {
    private BendRule() {}

    static void bend(Translation element) {
        double angle = element.number("angle");
        double curvature = angle / element.length();
        boolean relative = element.isOn("use_bn");
        double[] plain = {element.number("k1"), element.number("k2")};
        double[] scaled = {element.number("b1"), element.number("b2")};
        double error = element.number("fse");
        double k1 = (relative ? scaled[0] * curvature : plain[0]) * (1 + error + element.number("fse_quadrupole"));
        double k2 = (relative ? scaled[1] * curvature : plain[1]) * (1 + error);
        boolean joins = !element.is("KSBEND", "NIBEND", "CCBEND");
        double fieldError = error + element.number("fse_dipole");
        double[] higher = higherOrders(element, relative, fieldError);
        Face entry = face(element, 1, joins && continues(element, -1));
        Face exit = face(element, 2, joins && continues(element, 1));
        refuseModelChanges(element, k2 != 0 || higher.length > 0);
        Stream.of("edge1_effects", "edge2_effects")
                .filter(key -> element.is("CSRCSBEND") && element.number(key) > 3)
                .forEach(key -> element.refuseKey(key, Needed.BY_PARTICLES, ", for which elegant drops that face"));
        if (!MagnetRules.isDisplaced(element)) {
            element.number("malign_method");
        }
        if (higher.length > 0 && (angle == 0 || element.is("CCBEND"))) {
            element.refuse(Needed.BY_PARTICLES, "has multipoles beyond K2, but no curved axis");
        }
        if (angle == 0 && element.length() != 0) {
            if ((k1 != 0 || k2 != 0) && element.is("CSRCSBEND")) {
                element.refuse(Needed.BY_PARTICLES, "has no ANGLE, so that elegant leaves its K1 and K2 out");
            }
            SharedRules.straight(
                    element, new double[] {0, k1 * element.length(), k2 * element.length()}, new double[0]);
        } else if (angle != 0) {
            if (MagnetRules.isDisplaced(element) && element.isOn("tilt")) {
                element.differences.add("TILT with DX, DY or DZ moves the bend as a rigid body. elegant undoes the"
                        + " displacement at the exit as if there were no tilt, so its orbit differs.");
            }
            shiftOrbit(element, 1, entry, curvature * (1 + fieldError));
            SharedRules.bend(element, entry, exit, element.is("RBEN", "CCBEND") ? angle / 2 : 0)
                    .with("k1", k1)
                    .with("k2", k2)
                    .withList("higher-orders", higher)
                    .with("field-error", fieldError)
                    .with("exact-faces", hasExactFaces(element));
            shiftOrbit(element, 2, exit, curvature * (1 + fieldError));
        }
        if (element.is("CCBEND") && (k1 != 0 || k2 != 0)) {
            element.refuse(Needed.BY_PARTICLES, "has a gradient along a straight axis");
        }
    }

    /** Exact maps in place of linear ones only earn a warning, unless the request would switch a multipole off. */
    private static void refuseModelChanges(Translation element, boolean hasMultipoles) {
        Map<String, Boolean> isLinear = new TreeMap<>();
        isLinear.put("nonlinear", element.number("nonlinear", 1) == 0);
        isLinear.put("linearize", element.isOn("linearize"));
        isLinear.put("order", hasMultipoles && element.number("order") == 1);
        isLinear.forEach((key, asks) -> {
            if (asks && hasMultipoles) {
                element.refuseKey(key, Needed.BY_PARTICLES, ", with which elegant leaves out K2 and beyond");
            } else if (asks) {
                element.leftOut.add("the request for linear magnets");
            }
        });
        Stream.of("edge1_kick_limit", "edge2_kick_limit")
                .filter(key -> element.number(key) > 0)
                .forEach(element::refuseKey);
    }

    /** The model of the pole face at one end. Only two types have a choice. */
    private static double edgeModel(Translation element, int end) {
        return element.is("CSBEND", "CSRCSBEND") ? element.number("edge" + ownEnd(element, end) + "_effects") : 1;
    }

    /** The file's number for the end, 1 or 2, at which the beam enters or leaves. elegant does not turn a NIBEND round with its line. */
    private static int ownEnd(Translation element, int end) {
        return element.line.get(element.index).reversed() && !element.is("NIBEND") ? 3 - end : end;
    }

    /**
     * In the soft fringe of the models 2 and 4, the orbit starts to turn before the face, and so is shifted by K₀·g²·h/cos²e. The gap is g,
     * and elegant takes K₀ = π²/6.
     */
    private static void shiftOrbit(Translation element, int end, Face face, double curvature) {
        double model = edgeModel(element, end);
        double gap = 2 * element.number("hgap");
        if ((model == 2 || model == 4) && face.present() && gap != 0) {
            double shift = (end == 1 ? -1 : 1) * Math.pow(Math.PI * gap / Math.cos(face.angle()), 2) / 6 * curvature;
            double tilt = element.number("tilt");
            element.add(new CaseEntry("offset"))
                    .with("dx", shift * Math.cos(tilt))
                    .with("dy", shift * Math.sin(tilt));
        }
    }

    /** K3 to K8 without the zeros at their end. They share the error of the dipole field. */
    private static double[] higherOrders(Translation element, boolean relative, double error) {
        double[] strengths = new double[6];
        for (int n = 0; n < strengths.length; n++) {
            double plain = element.number("k" + (n + 3));
            double scaled = element.number("b" + (n + 3));
            double given = relative ? scaled : plain;
            strengths[n] =
                    given == 0 ? 0 : given * (1 + error) * (relative ? element.number("angle") / element.length() : 1);
        }
        return SharedRules.trimmed(strengths, 0);
    }

    /**
     * The bends that elegant tracks by kicks have linear faces by default. In those with a choice, EDGE1_EFFECTS of 1 and 3 are Brown's
     * lens. Other values pick models of second order.
     */
    private static boolean hasExactFaces(Translation element) {
        boolean byKicks = element.is("CSBEND", "CSRCSBEND", "KSBEND");
        double order = element.number("edge_order");
        boolean otherModel = IntStream.of(1, 2)
                .mapToDouble(end -> edgeModel(element, end))
                .anyMatch(model -> model > 1 && model != 3);
        return element.reading.settings().exactFaces() || otherModel || (byKicks ? order > 1 : order != 1);
    }

    private static Face face(Translation element, int end, boolean isInside) {
        int n = ownEnd(element, end);
        double common = element.number("fint");
        double own = element.number("fint" + n, -1);
        return new Face(
                element.number("edge" + n + "_effects", 1) != 0 && !isInside,
                element.number("e" + n),
                // The model 5 takes its fringe from the keys FRINGE1K0 and so on.
                element.number("hgap") * (edgeModel(element, end) == 5 ? 0 : own >= 0 ? own : common),
                element.number("h" + n));
    }

    /** elegant takes repeats of one bend for the pieces of one magnet, even with markers between them. */
    private static boolean continues(Translation element, int direction) {
        List<Occurrence> line = element.line;
        for (int i = element.index + direction; i >= 0 && i < line.size(); i += direction) {
            Definition other = line.get(i).definition();
            if (line.get(i).name().equals(line.get(element.index).name())) {
                return true;
            }
            if (!other.is("MARK", "WATCH", "LSCDRIFT") || other.get("l") != 0) {
                return false;
            }
        }
        return false;
    }
}
