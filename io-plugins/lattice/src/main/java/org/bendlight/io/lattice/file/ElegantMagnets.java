package org.bendlight.io.lattice.file;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The magnets of elegant that leave the reference orbit straight. */
final class ElegantMagnets {
    private ElegantMagnets() {}

    static void kicker(Translation element, String kind) {
        double single = element.number("kick") * element.number("calibration", 1);
        double[] kicks = kicks(element, true);
        double[] normal = {-kicks[0] - (kind.contains("HKICK") ? single : 0)};
        double[] skew = {kicks[1] + (kind.contains("VKICK") ? single : 0)};
        element.displaced(Magnets.straight(element, normal, skew, element.number("tilt")), "dz");
        if (normal[0] == 0 && skew[0] == 0) {
            // These are relative to the kick.
            element.number("b2");
            element.number("edge_effects");
            element.text("steering_multipoles");
        }
    }

    /** elegant does not calibrate the kicks of a QUAD. */
    private static double[] kicks(Translation element, boolean calibrated) {
        return Stream.of("h", "v")
                .mapToDouble(plane -> {
                    double calibration = element.number(plane + "calibration", 1);
                    return element.number(plane + "kick") * (calibrated ? calibration : 1);
                })
                .toArray();
    }

    static void multipole(Translation element, String kind) {
        double scale = element.length() * (1 + element.number("fse"));
        double[] kicks = kicks(element, !kind.equals("QUAD"));
        double[] normal = {
            -kicks[0],
            scale * element.number("k1") * (1 + element.number("fse1")),
            scale * element.number("k2") * (1 + element.number("fse2")),
            scale * element.number("k3")
        };
        // The ways of displacing a straight magnet differ only in PITCH and YAW, which are refused.
        element.number("malign_method");
        element.displaced(Magnets.straight(element, normal, new double[] {kicks[1]}, element.number("tilt")), "dz");
        if (Math.abs(element.number("edge1_effects")) + Math.abs(element.number("edge2_effects")) != 0
                && kind.equals("KQUAD")) {
            element.leftOut.add("the nonlinear fringe fields of quadrupoles");
        }
        if (element.number("leffective") > 0) {
            element.refuseKey("leffective");
        }
    }

    static void thinMultipole(Translation element) {
        double order = element.number("order", 1);
        if (order < 0 || order > 20 || order != Math.rint(order)) {
            element.refuse(Translation.Needed.BY_PARTICLES, "has an order outside 0 to 20");
            return;
        }
        double[] normal = new double[(int) order + 1];
        normal[(int) order] = element.number("knl") * element.number("factor", 1);
        element.displaced(Magnets.straight(element, normal, new double[1], element.number("tilt")), "dz");
    }

    /** B overrides KS. */
    static void solenoid(Translation element) {
        double ks = element.number("ks");
        double field = element.number("b");
        Entry entry = (ks == 0 && field == 0) || element.length() == 0 ? new Entry() : element.addThick("solenoid");
        element.displaced(field == 0 ? entry.number("ks", ks, "/m") : entry.number("field", field, "T"), "dz");
    }

    static void wiggler(Translation element, String kind) {
        boolean simple = kind.equals("WIGGLER");
        double periods = simple ? element.number("poles") / 2 : element.number("periods");
        double field = Math.abs(
                simple
                        ? element.number("b")
                        : kind.equals("LSRMDLTR") ? element.number("bu") : element.number("b_max"));
        double k = element.number("k");
        double radius = Math.abs(element.number("radius"));
        boolean upright = element.number("vertical") != 0;
        if (kind.equals("CWIGGLER")) {
            double[] components = {Math.abs(element.number("by_max")), Math.abs(element.number("bx_max"))};
            field = field != 0 ? field : components[upright ? 1 : 0];
            if (element.number("sinusoidal") == 0 || element.number("helical") != 0) {
                element.refuse(Translation.Needed.BY_ALL, "is no planar, sinusoidal wiggler");
            }
            if (element.isDisplaced()) {
                element.differences.add("DX, DY and DZ move only the wiggler. elegant does not undo them at the exit,"
                        + " so its beam stays displaced.");
            }
        }
        if (kind.equals("LSRMDLTR")) {
            if (element.number("laser_peak_power") != 0) {
                element.refuseKey("laser_peak_power");
            }
            endPoles(element, periods, field);
        }
        if (!(periods > 0)) {
            element.refuse(Translation.Needed.BY_ALL, "has no poles or periods");
        }
        Entry entry = k <= 0 && field == 0 && radius == 0 ? new Entry() : element.addThick("wiggler");
        entry.number("period", element.length() / periods, "m")
                .word("focusing", element.number("focusing", 1) != 0)
                .unlessZero("tilt", element.number("tilt") + (upright ? Math.PI / 2 : 0), "rad");
        element.displaced(
                k > 0
                        ? entry.number("k", k, "")
                        : field > 0 ? entry.number("field", field, "T") : entry.number("radius", radius, "m"),
                "dz");
    }

    /** By default elegant weakens three poles at each end of an LSRMDLTR. Their kicks cancel only if all six have room. */
    private static void endPoles(Translation element, double periods, double field) {
        List<String> keys = Stream.of("pole_factor1", "pole_factor2", "pole_factor3")
                .filter(key -> element.number(key) != 1)
                .map(key -> key.toUpperCase(Locale.ROOT))
                .toList();
        if (keys.isEmpty() || field == 0 || !(periods > 0)) {
            return;
        }
        if (periods < 3) {
            element.refuse(Translation.Needed.BY_ALL, "has PERIODS below 3, where its end poles deflect the beam");
        }
        element.differences.add(
                String.join(", ", keys) + " count as 1, so the end poles have the full field. By default"
                        + " elegant weakens them, which lessens the focusing and R56.");
    }
}
