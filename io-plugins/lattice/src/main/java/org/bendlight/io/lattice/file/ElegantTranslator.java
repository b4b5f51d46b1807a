package org.bendlight.io.lattice.file;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bendlight.api.tracking.Effect;

/** What the elements of elegant mean. Each attribute is honoured, refused, or listed here as harmless. */
final class ElegantTranslator {
    /** Whatever their attributes, these leave the beam alone, apart from forces that the case's effects decide. */
    private static final List<String> PASSIVE = List.of(
            "DRIF",
            "EDRIFT",
            "CSRDRIFT",
            "LSCDRIFT",
            "MARK",
            "MONI",
            "HMON",
            "VMON",
            "WATCH",
            "HISTOGRAM",
            "MHISTOGRAM",
            "SLICE",
            "CHARGE",
            "FLOOR",
            "RECIRC",
            "TRCOUNT",
            "TFBPICKUP",
            "CPICKUP");

    private static final List<String> BENDS =
            List.of("SBEN", "RBEN", "CSBEND", "CSRCSBEND", "KSBEND", "NIBEND", "CCBEND");
    private static final List<String> KICKERS = List.of("HKICK", "VKICK", "KICKER", "EHKICK", "EVKICK", "EKICKER");
    private static final List<String> MULTIPOLES = List.of("QUAD", "KQUAD", "SEXT", "KSEXT", "KQUSE", "OCTU", "KOCT");

    /** These are drifts when all of the following attributes are zero. */
    private static final List<String> SWITCHED =
            List.of("RFDF", "RFTM110", "RMDF", "BUMPER", "MODRF", "RAMPRF", "TWLA", "TWMTA", "RFTMEZ0");

    private static final List<String> STRENGTHS = List.of("voltage", "volt", "angle", "ez", "ez_peak");

    /** These change the orbit or the energy in a way that has no entry. */
    private static final List<String> FIELD_MAPS = List.of(
            "ALPH",
            "LGBEND",
            "TUBEND",
            "NISEPT",
            "BRAT",
            "BMXYZ",
            "BMAPXY",
            "BGGEXP",
            "BOFFAXE",
            "FTABLE",
            "GFWIGGLER",
            "UKICKMAP",
            "GKICKMAP",
            "TMCF",
            "CEPL",
            "TWPL",
            "RAMPP",
            "REFLECT",
            "BRANCH");

    private static final List<String> STEERING =
            List.of("MAPSOLENOID", "ILMATRIX", "FMULT", "QUFRINGE", "KPOLY", "HKPOLY", "POLYSERIES", "BEDGE");

    private static final List<String> OTHERS = List.of(
            "MULT",
            "SOLE",
            "RFCA",
            "RFCW",
            "WAKE",
            "TRWAKE",
            "WIGGLER",
            "CWIGGLER",
            "LSRMDLTR",
            "MALIGN",
            "ROTATE",
            "CENTER",
            "SCATTER",
            "PFILTER",
            "RCOL",
            "ECOL",
            "MAXAMP",
            "SCRAPER",
            "MATR",
            "EMATRIX",
            "MAGNIFY",
            "ENERGY");

    private static final List<String> KNOWN = Stream.of(
                    PASSIVE, BENDS, KICKERS, MULTIPOLES, SWITCHED, FIELD_MAPS, STEERING, OTHERS)
            .flatMap(List::stream)
            .toList();

    /** Numerics, output, steering by a correction, and factors on what would be refused itself. */
    private static final Pattern HARMLESS = Pattern.compile(
            String.join(
                    "|",
                    "group|n_kicks|n_slices|n_steps|steps_per_period|(integration_|sqrt_|edge_|expansion_|matrix_)?order|method|accuracy",
                    "expand_hamiltonian|tracking_matrix|malign_method|paraxial|transport|reference_correction|[hvxy]?steering|verbos.*",
                    "isr1part|use_rad_dist|add_opening_angle|sr_in_ordinary_matrix|lerad|photon_.*|.*output.*|slice_analysis_interval",
                    "n?_?bins|bin_.*|sg.*|trapazoid_integration|steady_state|igf|block_csr|derbenev_criterion_mode|clip_negative_bins",
                    ".*_frequency_cutoff.|wake_filter_file|wff_.*|interpolate|smoothing|lsc_.*|wakes_at_end|bunched_beam_mode|(start|end)_bunch",
                    "acausal_allowed|charge|.*_multipole_factor|(min|max)_.*_order|edge._linear|edge._nonlinear_factor|etilt_sign|fringe_type",
                    "kick_limit_scaling|change_t|lock_phase|once_only|force_.*|exclude_.*|floor|optimize_.*|dx_dy_sign|fixplimits|bore"));

    private ElegantTranslator() {}

    /** elegant takes a type by its first letters, and by more. */
    static String kind(String type) {
        return KNOWN.contains(type)
                ? type
                : KNOWN.stream()
                        .filter(known -> type.startsWith(known) || (type.length() >= 4 && known.startsWith(type)))
                        .findFirst()
                        .orElse(type);
    }

    static void translate(Translation element) {
        String kind = kind(element.definition().type());
        flags(element, kind);
        if (PASSIVE.contains(kind)
                || (SWITCHED.contains(kind) && STRENGTHS.stream().allMatch(key -> element.number(key) == 0))) {
            return;
        }
        if (BENDS.contains(kind)) {
            bend(element, kind);
        } else if (KICKERS.contains(kind)) {
            kicker(element, kind);
        } else if (MULTIPOLES.contains(kind)) {
            multipole(element, kind);
        } else if (OTHERS.contains(kind)) {
            other(element, kind);
        } else {
            boolean moves = FIELD_MAPS.contains(kind) || SWITCHED.contains(kind) || element.number("angle") != 0;
            element.refuse(
                    moves
                            ? Translation.Needed.BY_ALL
                            : STEERING.contains(kind)
                                    ? Translation.Needed.BY_PARTICLES
                                    : Translation.Needed.BY_TRACKING,
                    "is of a type that Bendlight has no model for");
            return;
        }
        if (kind.matches("[SR]BEN|QUAD|SOLE") && element.number("order") == 1 && !element.entries.isEmpty()) {
            element.leftOut.add("the request for linear magnets");
        }
        element.requireRestHarmless(HARMLESS);
    }

    private static void flags(Translation element, String kind) {
        if (kind.startsWith("CSR")) {
            element.forces.put(Effect.COHERENT_RADIATION, element.number("csr", 1) != 0);
        }
        if (element.has("isr") || element.has("synch_rad")) {
            element.forces.put(
                    Effect.INCOHERENT_RADIATION,
                    Math.abs(element.number("isr")) + Math.abs(element.number("synch_rad")) != 0);
        }
        if (kind.equals("LSCDRIFT")
                || element.has("lsc")
                || (kind.equals("CSRDRIFT") && element.number("lsc_bins") != 0)) {
            element.forces.put(Effect.SPACE_CHARGE, element.number("lsc", 1) != 0);
        }
    }

    private static void other(Translation element, String kind) {
        switch (kind) {
            case "MULT" -> thinMultipole(element);
            case "SOLE" -> solenoid(element);
            case "RFCA", "RFCW" -> ElegantRf.cavity(element, kind.equals("RFCW"));
            case "WAKE" -> ElegantRf.wake(element);
            case "TRWAKE" -> ElegantRf.dipoleWake(element);
            case "WIGGLER", "CWIGGLER", "LSRMDLTR" -> wiggler(element, kind);
            default -> ElegantOperators.translate(element, kind);
        }
    }

    private static void bend(Translation element, String kind) {
        double angle = element.number("angle");
        double curvature = angle / element.length();
        boolean relative = element.number("use_bn") != 0;
        double[] plain = {element.number("k1"), element.number("k2")};
        double[] scaled = {element.number("b1"), element.number("b2")};
        double error = element.number("fse");
        double k1 = (relative ? scaled[0] * curvature : plain[0]) * (1 + error + element.number("fse_quadrupole"));
        double k2 = (relative ? scaled[1] * curvature : plain[1]) * (1 + error);
        Magnets.Face entry = face(element, 1);
        Magnets.Face exit = face(element, 2);
        double fieldError = error + element.number("fse_dipole");
        if (element.number("nonlinear", 1) == 0 || element.number("linearize") != 0) {
            element.leftOut.add("the request for linear magnets");
        }
        if (element.number("edge1_kick_limit") > 0 || element.number("edge2_kick_limit") > 0) {
            element.leftOut.add("limits on the kicks of pole faces");
        }
        if (element.length() == 0 && angle == 0) {
            element.displaced(new Entry().number("tilt", element.number("tilt"), ""), "dz");
        } else if (angle == 0) {
            element.displaced(
                    Magnets.straight(
                            element,
                            new double[] {0, k1 * element.length(), k2 * element.length()},
                            new double[0],
                            element.number("tilt")),
                    "dz");
        } else {
            element.displaced(
                    Magnets.bend(element, entry, exit, k1, k2, fieldError)
                            .word("exact-faces", hasExactFaces(element, kind)),
                    "dz");
        }
        if (kind.equals("CCBEND") && (k1 != 0 || k2 != 0)) {
            element.refuse(Translation.Needed.BY_PARTICLES, "has a gradient along a straight axis");
        }
    }

    /** The bends that elegant tracks by kicks have linear faces by default. EDGE1_EFFECTS above 1 picks other models of second order. */
    private static boolean hasExactFaces(Translation element, String kind) {
        boolean byKicks = kind.matches("CSBEND|CSRCSBEND|KSBEND");
        double order = element.number("edge_order", byKicks ? 1 : 0);
        return element.options.exactFaces()
                || (byKicks ? order > 1 : order != 1)
                || Math.max(element.number("edge1_effects"), element.number("edge2_effects")) > 1;
    }

    private static Magnets.Face face(Translation element, int end) {
        double common = element.number("fint", 0.5);
        double own = element.number(element.at(end, "fint#"), -1);
        return new Magnets.Face(
                element.number(element.at(end, "edge#_effects"), 1) != 0,
                element.number(element.at(end, "e#")),
                element.number("hgap") * (own >= 0 ? own : common),
                element.number(element.at(end, "h#")));
    }

    private static void kicker(Translation element, String kind) {
        double single = element.number("kick") * element.number("calibration", 1);
        double[] kicks = kicks(element);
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

    private static double[] kicks(Translation element) {
        return new double[] {
            element.number("hkick") * element.number("hcalibration", 1),
            element.number("vkick") * element.number("vcalibration", 1)
        };
    }

    private static void multipole(Translation element, String kind) {
        double scale = element.length() * (1 + element.number("fse"));
        double[] kicks = kicks(element);
        double[] normal = {
            -kicks[0], scale * element.number("k1"), scale * element.number("k2"), scale * element.number("k3")
        };
        element.displaced(Magnets.straight(element, normal, new double[] {kicks[1]}, element.number("tilt")), "dz");
        if (Math.abs(element.number("edge1_effects")) + Math.abs(element.number("edge2_effects")) != 0
                && kind.equals("KQUAD")) {
            element.leftOut.add("the nonlinear fringe fields of quadrupoles");
        }
        if (element.number("leffective") > 0) {
            element.refuseKey("leffective");
        }
    }

    private static void thinMultipole(Translation element) {
        double order = element.number("order", 1);
        if (order < 0 || order > 20 || order != Math.rint(order)) {
            element.refuse(Translation.Needed.BY_PARTICLES, "has an order outside 0 to 20");
            return;
        }
        double[] normal = new double[(int) order + 1];
        normal[(int) order] = element.number("knl") * element.number("factor", 1);
        element.displaced(Magnets.straight(element, normal, new double[1], element.number("tilt")), "dz");
    }

    private static void solenoid(Translation element) {
        double ks = element.number("ks");
        double field = element.number("b");
        Entry entry = (ks == 0 && field == 0) || element.length() == 0 ? new Entry() : element.addThick("solenoid");
        element.displaced(ks != 0 ? entry.number("ks", ks, "/m") : entry.number("field", field, "T"), "dz");
    }

    private static void wiggler(Translation element, String kind) {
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
        }
        if (kind.equals("LSRMDLTR")) {
            if (element.number("laser_peak_power") != 0) {
                element.refuseKey("laser_peak_power");
            }
            element.definition().texts().keySet().stream()
                    .filter(key -> key.matches("laser_.*|pole_factor.|time_.*|field_expansion"))
                    .forEach(element::text);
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
}
