package org.bendlight.io.lattice.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the elements of MAD-X mean. Each attribute is honoured, refused, or listed here as harmless. */
final class MadxTranslator {
    private static final List<String> PASSIVE = List.of(
            "DRIFT",
            "MARKER",
            "MONITOR",
            "HMONITOR",
            "VMONITOR",
            "INSTRUMENT",
            "PLACEHOLDER",
            "IMONITOR",
            "BLMONITOR",
            "PROFILE",
            "SLMONITOR",
            "SIXMARKER",
            "DIPEDGE",
            "COLLIMATOR",
            "RCOLLIMATOR",
            "ECOLLIMATOR");

    /** A class without a model here. It is a drift while its strengths, given with their defaults, are zero. */
    private record Unmodelled(Translation.Needed needed, Map<String, Integer> strengths) {
        Unmodelled(Translation.Needed needed, String... strengths) {
            this(needed, Stream.of(strengths).collect(Collectors.toMap(key -> key, key -> 0)));
        }
    }

    private static final Map<String, Unmodelled> UNMODELLED = Map.ofEntries(
            Map.entry("CRABCAVITY", new Unmodelled(Translation.Needed.BY_ALL, "volt")),
            Map.entry("RFMULTIPOLE", new Unmodelled(Translation.Needed.BY_ALL, "volt", "knl", "ksl")),
            Map.entry("HACDIPOLE", new Unmodelled(Translation.Needed.BY_ALL, "volt")),
            Map.entry("VACDIPOLE", new Unmodelled(Translation.Needed.BY_ALL, "volt")),
            Map.entry("XROTATION", new Unmodelled(Translation.Needed.BY_ALL, "angle")),
            Map.entry("YROTATION", new Unmodelled(Translation.Needed.BY_ALL, "angle")),
            Map.entry("CHANGEREF", new Unmodelled(Translation.Needed.BY_ALL, "patch_ang", "patch_trans")),
            Map.entry("CHANGEREFP0", new Unmodelled(Translation.Needed.BY_ALL, Map.of("p0", -1))),
            Map.entry("LCAVITY", new Unmodelled(Translation.Needed.BY_ALL, "deltae", "volt", "eloss")),
            Map.entry("ELSEPARATOR", new Unmodelled(Translation.Needed.BY_PARTICLES, "e", "ex", "ey", "ex_l", "ey_l")),
            Map.entry("NLLENS", new Unmodelled(Translation.Needed.BY_PARTICLES, "knll")),
            Map.entry("WIRE", new Unmodelled(Translation.Needed.BY_PARTICLES, "current")),
            Map.entry("THINWIRE", new Unmodelled(Translation.Needed.BY_PARTICLES, "ilnorm")),
            Map.entry("BEAMBEAM", new Unmodelled(Translation.Needed.BY_TRACKING, Map.of("charge", 1))));

    private static final List<String> OTHERS = List.of(
            "SBEND",
            "RBEND",
            "QUADRUPOLE",
            "SEXTUPOLE",
            "OCTUPOLE",
            "MULTIPOLE",
            "SOLENOID",
            "HKICKER",
            "VKICKER",
            "KICKER",
            "TKICKER",
            "RFCAVITY",
            "TWCAVITY",
            "MATRIX",
            "SROTATION",
            "TRANSLATION");

    private static final List<String> KNOWN = Stream.of(
                    PASSIVE, OTHERS, UNMODELLED.keySet().stream().sorted().toList())
            .flatMap(List::stream)
            .toList();

    /** Placement, bookkeeping, and the options of other modules of MAD-X. */
    private static final Pattern HARMLESS = Pattern.compile(
            "at|from|type|comments|slot_id|assembly_id|mech_sep|v_pos|magnet|model|method|exact|nst|thick|slice|lrad|kmax|kmin|calib|polarity|aper_tol.*|n_bessel|no_cavity_totalpath|harmon|betrf|pg|shunt|tfill|bv|closed_orbit|c[hv]flag|frngmax|fringe|kill_(ent|exi)_fringe|eltype|attr.*|f3string|f3vector.*|(knl|ksl|aperture|aper_offset)\\..*");

    private static final int HIGHEST_ORDER = 20;

    private MadxTranslator() {}

    static boolean isHarmless(String key) {
        return HARMLESS.matcher(key).matches();
    }

    static boolean isClass(String type) {
        return KNOWN.contains(type);
    }

    /** Older files shorten a class to its first four letters or more. */
    static String kind(String type) {
        return KNOWN.contains(type)
                ? type
                : KNOWN.stream()
                        .filter(known -> type.length() >= 4 && known.startsWith(type))
                        .findFirst()
                        .orElse(type);
    }

    /** The edges are the DIPEDGE elements that touch a bend. */
    static void translate(
            Translation element, Optional<Lattice.Definition> entryEdge, Optional<Lattice.Definition> exitEdge) {
        String kind = kind(element.definition().type());
        Unmodelled unmodelled = UNMODELLED.get(kind);
        if (unmodelled != null) {
            if (unmodelled.strengths().entrySet().stream()
                    .anyMatch(strength -> element.number(strength.getKey(), strength.getValue()) != 0)) {
                element.refuse(unmodelled.needed(), "is of a class that Bendlight has no model for");
            }
        } else if (!PASSIVE.contains(kind)) {
            active(element, kind, entryEdge, exitEdge);
        }
        boolean acts = !element.entries.isEmpty();
        boolean limits = apertures(element, kind);
        if (kind.equals("DIPEDGE")) {
            List.of("h", "e1", "hgap", "fint", "tilt", "entrance").forEach(element::number);
        } else if (!acts && !limits) {
            // Without a field or an aperture, it does not matter how the element is aligned.
            List.of("tilt", "dx", "dy", "ds", "dtheta", "dphi", "dpsi", "aper_tilt")
                    .forEach(element::text);
        }
        if (unmodelled == null) {
            element.requireRestHarmless(HARMLESS);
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
                double ks = element.number("ks") == 0 && element.length() > 0
                        ? element.number("ksi") / element.length()
                        : element.number("ks");
                element.number("tilt");
                element.displaced(
                        (ks == 0 || element.length() == 0 ? new Entry() : element.addThick("solenoid"))
                                .number("ks", ks, "/m"),
                        "ds");
                if (element.length() > 0) {
                    element.number("ksi");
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
        element.displaced(Magnets.straight(element, trimmed(normal), trimmed(skew), element.number("tilt")), "ds");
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
        if (Stream.of(entryEdge, exitEdge)
                .flatMap(Optional::stream)
                .anyMatch(edge -> Math.abs(edge.get("tilt") - element.number("tilt")) > 1e-9)) {
            element.refuse(Translation.Needed.BY_PARTICLES, "has another TILT than the DIPEDGE beside it");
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

    /** MAD-X gains VOLT·sin(2π·LAG), in MV and MHz. Its RFCAVITY leaves the reference as it is. */
    private static void cavity(Translation element, boolean accelerates) {
        double voltage = 1e6 * element.number("volt");
        double frequency = element.number("freq") != 0
                ? 1e6 * element.number("freq")
                : element.number("harmon") * element.options.revolution();
        Entry entry = (voltage == 0 ? new Entry() : element.add("cavity"))
                .number("length", element.length(), "m")
                .number("voltage", voltage, "V")
                .number("frequency", frequency, "Hz")
                .number("phase", 360 * element.number("lag") - 90, "deg")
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
                .map(entry -> entry.unlessZero("dx", offset[0] + element.number("dx"), "m")
                        .unlessZero("dy", offset[1] + element.number("dy"), "m"))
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
