package org.bendlight.io.lattice.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the elements of MAD-X mean. Each attribute is honoured, refused, or listed in {@link MadxClasses} as harmless. */
final class MadxTranslator {
    private static final int HIGHEST_ORDER = 20;

    /** The share by which files round a frequency. */
    private static final double SAME_FREQUENCY = 1e-3;

    private MadxTranslator() {}

    /** The edges are the DIPEDGE elements that touch a bend. */
    static void translate(
            Translation element, Optional<Lattice.Definition> entryEdge, Optional<Lattice.Definition> exitEdge) {
        String kind = MadxClasses.kind(element.definition().type());
        MadxClasses.Unmodelled unmodelled = MadxClasses.UNMODELLED.get(kind);
        if (unmodelled != null) {
            if (unmodelled.strengths().entrySet().stream()
                    .anyMatch(strength -> element.number(strength.getKey(), strength.getValue()) != 0)) {
                element.refuse(unmodelled.needed(), "is of a class that Bendlight has no model for");
            }
        } else if (!MadxClasses.PASSIVE.contains(kind)) {
            active(element, kind, entryEdge, exitEdge);
        }
        boolean acts = !element.entries.isEmpty();
        boolean limits = apertures(element, kind);
        if (kind.equals("DIPEDGE")) {
            List.of("h", "e1", "hgap", "fint", "tilt", "entrance", "dx", "dy", "ds", "dpsi")
                    .forEach(element::number);
        } else if (!acts && !limits) {
            // Without a field or an aperture, it does not matter how the element is aligned.
            List.of("tilt", "dx", "dy", "ds", "dtheta", "dphi", "dpsi", "aper_tilt")
                    .forEach(element::text);
        }
        // These displace only an aperture.
        List.of("arex", "arey").forEach(element::text);
        if (unmodelled == null) {
            element.requireRestHarmless(MadxClasses.HARMLESS);
        }
    }

    private static void active(
            Translation element,
            String kind,
            Optional<Lattice.Definition> entryEdge,
            Optional<Lattice.Definition> exitEdge) {
        switch (kind) {
            case "SBEND", "RBEND" -> bend(element, entryEdge, exitEdge);
            case "SOLENOID" -> {
                double ks = element.number("ks");
                tilt(element);
                element.displaced(
                        (ks == 0 || element.length() == 0 ? new Entry() : element.addThick("solenoid"))
                                .number("ks", ks, "/m"),
                        "ds");
                if (element.length() > 0) {
                    if (element.number("ksi") != 0 && ks == 0) {
                        element.refuseKey(
                                "ksi",
                                Translation.Needed.BY_PARTICLES,
                                " without KS, though MAD-X's manual has KSI only for a thin solenoid");
                    }
                } else if (ks != 0 && element.number("lrad") != 0) {
                    element.refuseKey("ks");
                }
            }
            case "RFCAVITY", "TWCAVITY" -> cavity(element, kind.equals("TWCAVITY"));
            case "MATRIX" -> {
                Map<String, Double> terms = new TreeMap<>();
                element.definition().texts().keySet().stream()
                        .filter(key -> key.matches("kick[1-6]|rm[1-6]{2}|tm[1-6]{3}"))
                        .forEach(key -> terms.put(key.replaceFirst("\\D+", ""), element.number(key)));
                element.displaced(Magnets.matrix(element, terms, "madx"), "ds");
            }
            case "SROTATION" -> {
                if (element.number("angle") != 0) {
                    element.add("rotation").number("angle", element.number("angle"), "rad");
                }
            }
            case "TRANSLATION" ->
                element.add("offset")
                        .number("dx", -element.number("dx") - element.number("x"), "m")
                        .number("dy", -element.number("dy") - element.number("y"), "m")
                        .number("dz", element.number("ds") + element.number("z"), "m");
            default -> straight(element, kind);
        }
    }

    private static double[] list(Translation element, String key) {
        element.number(key);
        double[] values = IntStream.rangeClosed(0, HIGHEST_ORDER)
                .mapToDouble(n -> element.has(key) ? element.number(key + "." + n) : 0)
                .toArray();
        if (element.has(key + "." + (HIGHEST_ORDER + 1))) {
            element.refuseKey(key);
        }
        return values;
    }

    private static double[] trimmed(double[] values) {
        return Arrays.copyOf(
                values,
                1
                        + IntStream.range(0, values.length)
                                .filter(n -> values[n] != 0)
                                .max()
                                .orElse(0));
    }

    private static void straight(Translation element, String kind) {
        double[] normal = list(element, "knl");
        double[] skew = list(element, "ksl");
        if (kind.equals("MULTIPOLE") && (normal[0] != 0 || skew[0] != 0 || element.number("angle") != 0)) {
            element.refuse(Translation.Needed.BY_ALL, "bends the orbit, but is no dipole of finite length");
        }
        for (int order = 1; order <= 3; order++) {
            normal[order] += element.length() * element.number("k" + order);
            skew[order] += element.length() * element.number("k" + order + "s");
        }
        normal[0] -= kick(element, "hkick", kind.equals("HKICKER")) + element.number("chkick");
        skew[0] += kick(element, "vkick", kind.equals("VKICKER")) + element.number("cvkick");
        element.displaced(Magnets.straight(element, trimmed(normal), trimmed(skew), tilt(element)), "ds");
    }

    /** In a straight magnet a roll is a tilt. In a bend it is not, since it leaves the reference orbit as it is. */
    private static double tilt(Translation element) {
        return element.number("tilt") + element.number("dpsi");
    }

    /** The linear lens of a DIPEDGE that is not part of a bend. */
    static void loneEdge(Translation element) {
        double h = element.number("h");
        double angle = element.number("e1");
        double psi = 2
                * h
                * element.number("hgap")
                * element.number("fint")
                * (1 + Math.pow(Math.sin(angle), 2))
                / Math.cos(angle);
        Map<String, Double> terms = new TreeMap<>(Map.of("21", h * Math.tan(angle), "43", -h * Math.tan(angle - psi)));
        double tilt = tilt(element);
        if (h != 0) {
            element.displaced(Magnets.matrix(element, terms, "madx").unlessZero("tilt", tilt, "rad"), "ds");
        }
    }

    /** A kicker for one plane has two names for its kick, of which KICK goes first. */
    private static double kick(Translation element, String key, boolean onePlane) {
        double kick = onePlane ? element.number("kick") : 0;
        double own = element.number(key);
        return kick != 0 ? kick : own;
    }

    private static void bend(
            Translation element, Optional<Lattice.Definition> entryEdge, Optional<Lattice.Definition> exitEdge) {
        double angle = element.number("angle");
        double curvature = angle / element.length();
        double entryIntegral = element.number("fint");
        double exitIntegral = element.number("fintx", -1) < 0 ? entryIntegral : element.number("fintx");
        Magnets.Face entry = new Magnets.Face(
                element.number("kill_ent_fringe") == 0,
                element.number("e1"),
                element.number("hgap") * entryIntegral,
                element.number("h1"));
        Magnets.Face exit = new Magnets.Face(
                element.number("kill_exi_fringe") == 0,
                element.number("e2"),
                element.number("hgap") * exitIntegral,
                element.number("h2"));
        double k0 = element.number("k0");
        if (angle == 0) {
            double[] normal = DoubleStream.of(k0, element.number("k1"), element.number("k2"))
                    .map(value -> value * element.length())
                    .toArray();
            element.displaced(
                    Magnets.straight(
                            element,
                            normal,
                            new double[] {0, element.number("k1s") * element.length()},
                            element.number("tilt")),
                    "ds");
            if (k0 != 0) {
                element.refuse(
                        Translation.Needed.BY_ALL, "has a field K0, but no ANGLE that says where its orbit goes");
            }
            return;
        }
        // Files repeat the curvature as K0 with a few digits, or as the angle over the chord.
        double error = k0 == 0 || Math.abs(k0 / curvature - 1) < 1e-7 ? 0 : k0 / curvature - 1;
        double extra = Parts.isRectangular(element.definition()) ? angle / 2 : 0;
        element.displaced(
                Magnets.bend(
                        element,
                        joined(entry, entryEdge, extra, curvature),
                        joined(exit, exitEdge, extra, curvature),
                        element.number("k1"),
                        element.number("k2"),
                        error),
                "ds");
    }

    /** A face that also gives the kick h·tan(e1) of a DIPEDGE, and has its fringe. */
    private static Magnets.Face joined(
            Magnets.Face face, Optional<Lattice.Definition> edge, double extra, double curvature) {
        return edge.map(found -> {
                    double ratio = found.get("h") / curvature;
                    double own = face.present() ? Math.tan(face.angle() + extra) : 0;
                    return new Magnets.Face(
                            true,
                            Math.atan(own + ratio * Math.tan(found.get("e1"))) - extra,
                            (face.present() ? face.fringe() : 0)
                                    + ratio * ratio * found.get("hgap") * found.get("fint"),
                            face.curvature());
                })
                .orElse(face);
    }

    /**
     * In MV and MHz. An RFCAVITY gains VOLT·sin(2π·LAG), and leaves the reference as it is. A TWCAVITY gains VOLT·cos(2π·LAG) from a wave
     * at the speed of light.
     */
    private static void cavity(Translation element, boolean accelerates) {
        double voltage = 1e6 * element.number("volt");
        double harmonic = element.number("harmon") * element.options.revolution();
        double frequency = element.number("freq") != 0 ? 1e6 * element.number("freq") : harmonic;
        if (voltage != 0 && !accelerates && harmonic > 0 && Math.abs(harmonic / frequency - 1) > SAME_FREQUENCY) {
            element.refuseKey(
                    "harmon",
                    Translation.Needed.BY_PARTICLES,
                    ", which gives another frequency than its FREQ. MAD-X follows HARMON, and its manual FREQ");
        }
        element.number("dpsi");
        Entry entry = (voltage == 0 ? new Entry() : element.add("cavity"))
                .number("length", element.length(), "m")
                .number("voltage", voltage, "V")
                .number("frequency", frequency, "Hz")
                .number("phase", 360 * element.number("lag") - (accelerates ? 0 : 90), "deg")
                .word("wave", accelerates ? "travelling" : "synchronous")
                .word("edge-focusing", element.number("fringe") != 0 || accelerates ? "both" : "none")
                .word("reference", accelerates ? "bunch" : "fixed");
        element.displaced(entry, "ds");
        if (voltage != 0 && !(frequency > 0 && Double.isFinite(frequency))) {
            element.refuse(Translation.Needed.BY_ALL, "has neither FREQ nor HARMON");
        }
    }

    /** An aperture stands at both ends of its element, and is displaced with it. Returns whether there is one. */
    private static boolean apertures(Translation element, String kind) {
        double[] sizes = list(element, "aperture");
        double[] offset = list(element, "aper_offset");
        // A polygon has its corners under these keys, and a single −1 is their default.
        Stream.of("aper_vx", "aper_vy")
                .filter(key ->
                        element.definition().texts().getOrDefault(key, "").matches("\\{?-1}?"))
                .forEach(element::text);
        String shape = element.text("apertype").toLowerCase(Locale.ROOT);
        List<Optional<Entry>> found = new ArrayList<>(List.of(
                Magnets.aperture(kind.equals("ECOLLIMATOR"), element.number("xsize"), element.number("ysize"))));
        switch (Arrays.stream(sizes).allMatch(size -> size == 0) && shape.matches("[a-z]*") ? "none" : shape) {
            case "none" -> {}
            case "", "circle" -> found.add(Magnets.aperture(true, sizes[0], sizes[0]));
            case "ellipse", "rectangle" -> found.add(Magnets.aperture(shape.equals("ellipse"), sizes[0], sizes[1]));
            case "rectellipse" ->
                found.addAll(List.of(
                        Magnets.aperture(false, sizes[0], sizes[1]), Magnets.aperture(true, sizes[2], sizes[3])));
            case "rectcircle", "lhcscreen" ->
                found.addAll(List.of(
                        Magnets.aperture(false, sizes[0], sizes[1]), Magnets.aperture(true, sizes[2], sizes[2])));
            default -> element.refuseKey("apertype");
        }
        List<Entry> ends = found.stream()
                .flatMap(Optional::stream)
                .map(entry -> entry.unlessZero("dx", offset[0] + element.number("dx") + element.number("arex"), "m")
                        .unlessZero("dy", offset[1] + element.number("dy") + element.number("arey"), "m"))
                .toList();
        if (!ends.isEmpty() && element.length() > 0) {
            if (element.entries.isEmpty()) {
                element.addThick("drift");
            }
            element.entries.addAll(ends);
        }
        element.entries.addAll(0, ends);
        return !ends.isEmpty();
    }
}
