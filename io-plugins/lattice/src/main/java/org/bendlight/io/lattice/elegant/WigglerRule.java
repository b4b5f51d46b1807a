package org.bendlight.io.lattice.elegant;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bendlight.io.lattice.line.CaseEntry;
import org.bendlight.io.lattice.line.Needed;
import org.bendlight.io.lattice.line.Translation;

/** The planar wigglers and undulators of elegant. */
final class WigglerRule {
    /** The peak field of a permanent-magnet undulator, B = c1·exp(c2·r + c3·r²), where r is its gap over its period. */
    private record GapLaw(double c1, double c2, double c3) {
        double field(double r) {
            return c1 * Math.exp((c2 + c3 * r) * r);
        }
    }

    /** By elegant's names for them, with its coefficients. */
    private static final Map<String, GapLaw> MODELS = Map.of(
            "ndfeb-rt", new GapLaw(3.276, -4.51, 1.20),
            "smco-rt", new GapLaw(2.94, -4.62, 1.37),
            "prfeb-77k", new GapLaw(3.502, -3.604, 0.359),
            "ndfeb-150k", new GapLaw(3.341, -3.606, 0.300),
            "halbach", new GapLaw(3.33, -5.47, 1.8));

    private WigglerRule() {}

    static void wiggler(Translation element) {
        double periods = element.is("WIGGLER") ? element.number("poles") / 2 : element.number("periods");
        if (!(periods > 0)) {
            element.refuse(Needed.BY_ALL, "has no poles or periods");
        }
        double k = element.number("k");
        double radius = Math.abs(element.number("radius"));
        double field = Math.abs(
                switch (element.definition.type().name()) {
                    case "WIGGLER" -> fieldOrGap(element, periods, element.number("b"), k <= 0 && !element.isOn("b"));
                    case "CWIGGLER" -> canonicalField(element, periods);
                    default -> modulatorField(element, periods);
                });
        boolean focusing = element.number("focusing", 1) != 0
                && !element.word("field_expansion").startsWith("i");
        if (!element.isOn("laser_peak_power") || field == 0) {
            element.passOver(
                    "laser_wavelength",
                    "laser_w0",
                    "laser_x0",
                    "laser_y0",
                    "laser_z0",
                    "laser_tilt",
                    "laser_m",
                    "laser_n",
                    "time_profile");
        }
        double tilt = element.number("tilt") + (element.isOn("vertical") ? Math.PI / 2 : 0);
        if (field != 0 && element.isOn("laser_peak_power")) {
            heater(element, periods, focusing);
        } else if (k > 0 || field != 0 || radius != 0) {
            element.addThick(element.entry())
                    .with("period", element.length() / periods)
                    .with("focusing", focusing)
                    .with("tilt", tilt)
                    .with(k > 0 ? "k" : field > 0 ? "field" : "radius", k > 0 ? k : field > 0 ? field : radius);
        }
    }

    /** An LSRMDLTR whose laser is on. */
    private static void heater(Translation element, double periods, boolean focusing) {
        double[] ends = {element.number("pole_factor1"), element.number("pole_factor2"), element.number("pole_factor3")
        };
        CaseEntry heater = element.addThick(new CaseEntry("laser-heater"))
                .with("period", element.length() / periods)
                .with("field", Math.abs(element.number("bu")))
                .with("focusing", focusing)
                .with("power", element.number("laser_peak_power"))
                .with("waist", element.number("laser_w0"))
                .with("laser-x", element.number("laser_x0"))
                .with("laser-y", element.number("laser_y0"))
                .with("focus", element.number("laser_z0"));
        if (Arrays.stream(ends).anyMatch(share -> share != 1)) {
            heater.withList("end-poles", ends);
        }
        if (element.isOn("laser_wavelength")) {
            heater.with("wavelength", element.number("laser_wavelength"));
        }
    }

    /** The field that GAP gives, if it has one that counts, and else the given one. */
    private static double fieldOrGap(Translation element, double periods, double given, boolean gapCounts) {
        double gap = element.number("gap");
        String model = element.word("model");
        GapLaw custom = new GapLaw(element.number("c1"), element.number("c2"), element.number("c3"));
        if (!(gap > 0 && gapCounts)) {
            return given;
        }
        List<GapLaw> laws = !model.isEmpty() && "custom".startsWith(model)
                ? List.of(custom)
                : MODELS.entrySet().stream()
                        .filter(known -> known.getKey().startsWith(model))
                        .map(Map.Entry::getValue)
                        .toList();
        if (laws.size() != 1) {
            element.refuseKey("gap", Needed.BY_ALL, " without the MODEL of a permanent magnet");
            return given;
        }
        return laws.get(0).field(gap * periods / element.length());
    }

    /** In a CWIGGLER, GAP goes before B_MAX, and that before the components. */
    private static double canonicalField(Translation element, double periods) {
        double[] components = {element.number("by_max"), element.number("bx_max")};
        double peak = element.number("b_max");
        if (!element.isOn("sinusoidal") || element.isOn("helical")) {
            element.refuse(Needed.BY_ALL, "is no planar, sinusoidal wiggler");
        }
        if (MagnetRules.isDisplaced(element)) {
            element.differences.add("DX, DY and DZ move only the wiggler. elegant does not undo them at the exit,"
                    + " so its beam stays displaced.");
        }
        return fieldOrGap(element, periods, peak != 0 ? peak : components[element.isOn("vertical") ? 1 : 0], true);
    }

    /**
     * An LSRMDLTR has half a pole and two whole ones of weaker field at each end. This is the field that has the same mean square,
     * and so the same focusing, without them.
     */
    private static double modulatorField(Translation element, double periods) {
        double field = element.number("bu");
        double first = element.number("pole_factor1");
        double second = element.number("pole_factor2");
        double third = element.number("pole_factor3");

        if (field == 0 || (first == 1 && second == 1 && third == 1)) {
            return field;
        }
        if (periods < 3) {
            element.refuse(Needed.BY_ALL, "has PERIODS below 3, where its end poles deflect the beam");
            return field;
        }
        if (Math.abs(first - 2 * second + 2 * third - 1) > 1e-3) {
            element.refuse(Needed.BY_ALL, "has POLE_FACTORs that deflect the beam");
        }
        double missing = 5 - first * first - 2 * second * second - 2 * third * third;
        return field * Math.sqrt(1 - missing / (2 * periods));
    }
}
