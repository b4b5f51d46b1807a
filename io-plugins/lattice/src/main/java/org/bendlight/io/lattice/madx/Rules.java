package org.bendlight.io.lattice.madx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bendlight.io.lattice.line.CaseEntry;
import org.bendlight.io.lattice.line.Needed;
import org.bendlight.io.lattice.line.SharedRules;
import org.bendlight.io.lattice.line.Translation;

/** The rules that the table of MAD-X's classes names, and the apertures that any element can have. */
final class Rules {

    private static final int HIGHEST_ORDER = 20;

    /** The share by which files round a frequency. */
    private static final double SAME_FREQUENCY = 1e-3;

    private Rules() {}

    private static double[] list(Translation element, String key) {
        element.number(key);
        if (element.has(key + "." + (HIGHEST_ORDER + 1))) {
            element.refuseKey(key);
        }
        double[] terms = new double[HIGHEST_ORDER + 1];
        Arrays.setAll(terms, n -> element.has(key) ? element.number(key + "." + n) : 0);
        return terms;
    }

    static void multipole(Translation element) {
        double[] normal = list(element, "knl");
        double[] skew = list(element, "ksl");
        if (element.is("MULTIPOLE") && (normal[0] != 0 || skew[0] != 0 || element.isOn("angle"))) {
            element.refuse(Needed.BY_ALL, "bends the orbit, but is no dipole of finite length");
        }
        for (int order = 1; order <= 3; order++) {
            normal[order] += element.length() * element.number("k" + order);
            skew[order] += element.length() * element.number("k" + order + "s");
        }
        normal[0] -= kick(element, "hkick", element.is("HKICKER")) + element.number("chkick");
        skew[0] += kick(element, "vkick", element.is("VKICKER")) + element.number("cvkick");
        SharedRules.straight(element, SharedRules.trimmed(normal, 1), SharedRules.trimmed(skew, 1));
    }

    /** A kicker for one plane has two names for its kick, of which KICK goes first. */
    private static double kick(Translation element, String key, boolean onePlane) {
        double kick = onePlane ? element.number("kick") : 0;
        double own = element.number(key);
        return kick != 0 ? kick : own;
    }

    static void solenoid(Translation element) {
        if (element.isOn("ks") && element.length() != 0) {
            element.addThick(element.entry());
        }
        if (element.length() > 0 && element.isOn("ksi") && !element.isOn("ks")) {
            element.refuseKey(
                    "ksi", Needed.BY_PARTICLES, " without KS, though MAD-X's manual has KSI only for a thin solenoid");
        } else if (element.length() <= 0 && element.isOn("ks") && element.isOn("lrad")) {
            element.refuseKey("ks");
        }
    }

    /** FREQ is in MHz, and HARMON counts wavelengths in one turn. */
    static void cavity(Translation element) {
        double harmonic = element.number("harmon") * element.revolution;
        double frequency = element.isOn("freq") ? 1e6 * element.number("freq") : harmonic;
        element.passOver("fringe");
        if (!element.isOn("volt")) {
            return;
        }
        element.add(element.entry()).with("frequency", frequency);
        if (element.is("RFCAVITY") && harmonic > 0 && Math.abs(harmonic / frequency - 1) > SAME_FREQUENCY) {
            element.refuseKey(
                    "harmon",
                    Needed.BY_PARTICLES,
                    ", which gives another frequency than its FREQ. MAD-X follows HARMON, and its manual FREQ");
        }
        if (!(frequency > 0 && Double.isFinite(frequency))) {
            element.refuse(Needed.BY_ALL, "has neither FREQ nor HARMON");
        }
    }

    static void matrix(Translation element) {
        Map<String, Double> terms = new HashMap<>();
        element.definition.texts().keySet().stream()
                .filter(key -> key.matches("kick[1-6]|rm[1-6]{2}|tm[1-6]{3}"))
                .forEach(key -> terms.put(key.replaceFirst("\\D+", ""), element.number(key)));
        SharedRules.matrix(element, terms);
    }

    /** An aperture stands at both ends of its element. */
    static void addApertures(Translation element) {
        double[] sizes = list(element, "aperture");
        double[] offset = list(element, "aper_offset");
        // A polygon has its corners under these keys, and a single −1 is their default.
        Stream.of("aper_vx", "aper_vy")
                .filter(key -> element.definition.texts().getOrDefault(key, "").matches("\\{?-1}?"))
                .forEach(element::passOver);
        List<CaseEntry> ends = new ArrayList<>();
        addAperture(ends, element.is("ECOLLIMATOR"), element.number("xsize"), element.number("ysize"));
        String shape = element.word("apertype");
        switch (Arrays.stream(sizes).allMatch(size -> size == 0) && shape.matches("[a-z]*") ? "none" : shape) {
            case "none" -> {}
            case "", "circle" -> addAperture(ends, true, sizes[0], sizes[0]);
            case "ellipse", "rectangle" -> addAperture(ends, shape.equals("ellipse"), sizes[0], sizes[1]);
            case "rectellipse", "rectcircle", "lhcscreen" -> {
                addAperture(ends, false, sizes[0], sizes[1]);
                addAperture(ends, true, sizes[2], sizes[shape.equals("rectellipse") ? 3 : 2]);
            }
            default -> element.refuseKey("apertype");
        }
        ends.forEach(end -> end.with("dx", offset[0] + element.number("dx") + element.number("arex"))
                .with("dy", offset[1] + element.number("dy") + element.number("arey")));
        if (!ends.isEmpty() && element.length() > 0) {
            if (element.entries.isEmpty()) {
                element.addThick(new CaseEntry("drift"));
            }
            element.entries.addAll(ends);
        }
        element.entries.addAll(0, ends);
    }

    private static void addAperture(List<CaseEntry> ends, boolean elliptical, double halfWidth, double halfHeight) {
        SharedRules.aperture(new CaseEntry("aperture"), elliptical, halfWidth, halfHeight)
                .ifPresent(ends::add);
    }
}
