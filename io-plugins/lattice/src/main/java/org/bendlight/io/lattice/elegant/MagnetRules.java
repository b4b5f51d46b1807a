package org.bendlight.io.lattice.elegant;

import java.util.List;
import org.bendlight.io.lattice.line.Needed;
import org.bendlight.io.lattice.line.SharedRules;
import org.bendlight.io.lattice.line.Translation;

/** What holds for all magnets of elegant, and the rules for those that leave the reference orbit straight. */
final class MagnetRules {
    private MagnetRules() {}

    /** A request for a cruder map earns a warning, unless elegant would drop the magnet's strength for it. */
    static void keepMapsExact(Translation element) {
        boolean byMatrix = element.is("SBEN", "RBEN", "QUAD", "SOLE", "SEXT", "OCTU") && !element.entries.isEmpty();
        double order = byMatrix ? element.number("order") : 0;
        if ((order == 1 && element.is("SEXT", "OCTU")) || (order == 2 && element.is("OCTU"))) {
            element.refuseKey("order", Needed.BY_PARTICLES, ", with which elegant leaves its strength out");
        } else if (order == 1) {
            element.leftOut.add("the request for linear magnets");
        }
        if (element.isOn("expand_hamiltonian")) {
            element.differences.add("EXPAND_HAMILTONIAN is not followed. The map stays exact, where elegant's holds"
                    + " only for small angles.");
        }
    }

    static boolean isDisplaced(Translation element) {
        return element.isOn("dx") || element.isOn("dy") || element.isOn("dz");
    }

    static void kicker(Translation element) {
        double single = element.number("kick") * element.number("calibration", 1);

        double[] normal = {-kick(element, "h") - (element.is("HKICK", "EHKICK") ? single : 0)};
        double[] skew = {kick(element, "v") + (element.is("VKICK", "EVKICK") ? single : 0)};
        SharedRules.straight(element, normal, skew);
        if (normal[0] == 0 && skew[0] == 0) {
            // These are relative to the kick.
            element.passOver("b2", "edge_effects", "steering_multipoles");
        }
    }

    /** elegant does not calibrate the kicks of a QUAD. */
    private static double kick(Translation element, String plane) {
        double calibration = element.number(plane + "calibration", 1);
        return element.number(plane + "kick") * (element.is("QUAD") ? 1 : calibration);
    }

    static void multipole(Translation element) {
        double scale = element.length() * (1 + element.number("fse"));

        // The FSE of a KSEXT acts on K2 alone, and J1 has the opposite sign to the K1S of MAD-X.
        double gradientScale = element.is("KSEXT") ? element.length() : scale;
        double[] skew = {kick(element, "v"), -gradientScale * element.number("j1")};
        double[] normal = {
            -kick(element, "h"),
            gradientScale * element.number("k1") * (1 + element.number("fse1")),
            scale * element.number("k2") * (1 + element.number("fse2")),
            scale * element.number("k3")
        };
        // The ways of displacing a straight magnet differ only in PITCH and YAW, which are refused.
        element.number("malign_method");
        SharedRules.straight(element, normal, skew);
        if (element.is("DQCOR")) {
            refuseCurvedAxis(element, normal[1] != 0 || skew[1] != 0);
        }
        if (Math.abs(element.number("edge1_effects")) + Math.abs(element.number("edge2_effects")) != 0
                && element.is("KQUAD")) {
            element.leftOut.add("the nonlinear fringe fields of quadrupoles");
        }
        if (element.number("leffective") > 0) {
            element.refuseKey("leffective");
        }
    }

    /** The gradient of a DQCOR is centred on the steered orbit, and elegant applies its calibrations twice. */
    private static void refuseCurvedAxis(Translation element, boolean hasGradient) {
        for (String plane : List.of("h", "v")) {
            if (element.isOn(plane + "kick") && hasGradient) {
                element.refuseKey(plane + "kick", Needed.BY_PARTICLES, " beside a gradient");
            } else if (element.isOn(plane + "kick") && element.number(plane + "calibration", 1) != 1) {
                element.refuseKey(plane + "calibration", Needed.BY_PARTICLES, ", which elegant applies twice");
            }
        }
    }

    static void thinMultipole(Translation element) {
        double order = element.defining("order");
        if (order < 0 || order > 20 || order != Math.rint(order)) {
            element.refuse(Needed.BY_PARTICLES, "has an order outside 0 to 20");
            return;
        }
        double[] normal = new double[(int) order + 1];
        normal[(int) order] = element.number("knl") * element.number("factor");
        SharedRules.straight(element, normal, new double[1]);
    }

    /** B overrides KS. */
    static void solenoid(Translation element) {
        double ks = element.number("ks");
        double field = element.number("b");
        if ((ks != 0 || field != 0) && element.length() != 0) {
            element.addThick(element.entry()).with(field == 0 ? "ks" : "field", field == 0 ? ks : field);
        }
    }
}
