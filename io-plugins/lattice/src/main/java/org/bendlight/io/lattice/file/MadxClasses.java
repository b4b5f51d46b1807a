package org.bendlight.io.lattice.file;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The classes of element that MAD-X has, and their attributes. */
final class MadxClasses {
    static final List<String> PASSIVE = List.of(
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
    record Unmodelled(Translation.Needed needed, Map<String, Integer> strengths) {
        Unmodelled(Translation.Needed needed, String... strengths) {
            this(needed, Stream.of(strengths).collect(Collectors.toMap(key -> key, key -> 0)));
        }
    }

    static final Map<String, Unmodelled> UNMODELLED = Map.ofEntries(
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
    static final Pattern HARMLESS = Pattern.compile(
            "at|from|type|comments|slot_id|assembly_id|mech_sep|v_pos|magnet|model|method|exact|nst|thick|slice|lrad|kmax|kmin|calib|polarity|aper_tol.*|n_bessel|no_cavity_totalpath|harmon|betrf|pg|shunt|tfill|bv|closed_orbit|c[hv]flag|frngmax|fringe|kill_(ent|exi)_fringe|eltype|attr.*|f3string|f3vector.*|(knl|ksl|aperture|aper_offset)\\..*");

    /** The attributes that act, by classes, apart from those that only a few files give. */
    private static final Map<String, String> ATTRIBUTES = Map.of(
            "[SR]BEND", "angle|k[012]|k1s|[eh][12]|hgap|fintx?",
            "QUADRUPOLE", "k1s?",
            "SEXTUPOLE", "k2s?",
            "OCTUPOLE", "k3s?",
            "SOLENOID", "ks",
            "[HV]KICKER", "kick",
            "T?KICKER", "[hv]kick",
            "(RF|TW)CAVITY", "volt|lag|freq",
            "[SR]BEND|.*POLE|.*KICKER", "tilt",
            "[SR]BEND|.*POLE|.*KICKER|SOLENOID|.*CAVITY|DIPEDGE", "d[xys]");

    private MadxClasses() {}

    /** Whether an attribute acts in an element, since its class has it or the file gives it. */
    static boolean has(Lattice.Definition element, String key) {
        return (element.texts().containsKey(key) && !isHarmless(key))
                || ATTRIBUTES.entrySet().stream()
                        .anyMatch(own -> kind(element.type()).matches(own.getKey()) && key.matches(own.getValue()));
    }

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
}
