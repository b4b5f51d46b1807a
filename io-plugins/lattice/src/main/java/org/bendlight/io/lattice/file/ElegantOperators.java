package org.bendlight.io.lattice.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Species;

/** The elements of elegant that act on the coordinates without a field: offsets, apertures, filters and given maps. */
final class ElegantOperators {
    /** A scraper is an aperture that is open on one side, and this wide on the other. */
    private static final double SCRAPER_REACH = 1;

    private ElegantOperators() {}

    static void translate(Translation element, String kind) {
        switch (kind) {
            case "MALIGN" -> offset(element);
            case "ROTATE" -> rotation(element);
            case "TWISS" -> twiss(element);
            case "CENTER" -> centre(element);
            case "SCATTER" -> scatter(element);
            case "PFILTER" ->
                element.add("momentum-filter")
                        .unlessZero("limit", Math.max(0, element.number("deltalimit")), "")
                        .word("about", element.number("beamcentered") != 0 ? "bunch" : "reference")
                        .number("lowest", element.number("lowerfraction"), "")
                        .number("highest", element.number("upperfraction"), "");
            case "RCOL", "ECOL", "MAXAMP" -> aperture(element, kind);
            case "SCRAPER" -> scraper(element);
            case "ENERGY" -> energy(element);
            default -> matrix(element, kind);
        }
    }

    /** Bendlight makes one pass, which elegant counts as 0. */
    private static boolean isOnFirstPass(Translation element, String key) {
        return element.number(key, -1) <= 0;
    }

    /** With EXCLUDE_FLOOR the beam turns, and the plane of the following bends does not. */
    private static void rotation(Translation element) {
        double angle = element.number("tilt");
        boolean beamOnly = element.number("exclude_floor") != 0;
        if (!isOnFirstPass(element, "on_pass") || angle == 0) {
            return;
        }
        if (beamOnly) {
            Map<String, Double> terms = new TreeMap<>();
            Stream.of("11", "22", "33", "44").forEach(index -> terms.put(index, Math.cos(angle)));
            Stream.of("13", "24").forEach(index -> terms.put(index, Math.sin(angle)));
            Stream.of("31", "42").forEach(index -> terms.put(index, -Math.sin(angle)));
            Magnets.matrix(element, terms, "elegant");
        } else {
            element.add("rotation").number("angle", angle, "rad");
        }
    }

    /** Without FROM_BEAM or FROM_0VALUES, elegant starts from the optics that its command file asks for. */
    private static void twiss(Translation element) {
        Entry entry = new Entry("rematch").word("to", optics(element, ""));
        Entry given = optics(element, "0");
        boolean fromBeam = element.number("from_beam") != 0;
        boolean fromValues = element.number("from_0values") != 0;
        if (element.number("disable") != 0) {
            return;
        }
        if (fromBeam || fromValues) {
            element.entries.add(fromBeam ? entry : entry.word("from", given));
        } else {
            element.refuse(
                    Translation.Needed.BY_PARTICLES,
                    "has neither FROM_BEAM nor FROM_0VALUES, and matches the beam from optics that the lattice does not give");
        }
    }

    private static Entry optics(Translation element, String suffix) {
        Entry optics = new Entry();
        for (String plane : List.of("x", "y")) {
            optics.word(
                    plane,
                    new Entry()
                            .number("beta", element.number("beta" + plane + suffix, 1), "m")
                            .number("alpha", element.number("alpha" + plane + suffix), "")
                            .number("dispersion", element.number("eta" + plane + suffix), "m")
                            .number("dispersion-slope", element.number("eta" + plane + "p" + suffix), ""));
        }
        return optics;
    }

    private static void offset(Translation element) {
        Entry entry = element.displaced(new Entry("offset"), "dz")
                .unlessZero("dxp", element.number("dxp"), "rad")
                .unlessZero("dyp", element.number("dyp"), "rad")
                .unlessZero("dt", element.number("dt"), "s")
                .unlessZero("dp", element.number("dp"), "");
        Stream.of("start_pid", "end_pid")
                .filter(key -> element.number(key, -1) != -1)
                .forEach(element::refuseKey);
        if (isOnFirstPass(element, "on_pass") && !entry.toString().equals(new Entry("offset").toString())) {
            element.entries.add(entry);
        }
    }

    private static void centre(Translation element) {
        List<String> coordinates = new ArrayList<>(Stream.of("x", "xp", "y", "yp")
                .filter(key -> element.number(key, 1) != 0)
                .toList());
        if (Math.abs(element.number("s")) + Math.abs(element.number("t")) != 0) {
            coordinates.add("z");
        }
        if (element.number("delta") != 0) {
            coordinates.add("energy");
        }
        if (isOnFirstPass(element, "on_pass")) {
            element.add("centre").word("coordinates", coordinates);
        }
    }

    private static void scatter(Translation element) {
        Entry entry = element.number("startonpass") > 0 ? new Entry() : element.add("scatter");
        Map.of("x", "m", "xp", "rad", "y", "m", "yp", "rad", "dp", "")
                .forEach((key, unit) -> entry.unlessZero(key, Math.abs(element.number(key)), unit));
        if (element.number("probability", 1) != 1) {
            element.refuseKey("probability");
        }
        if (!"gaussian".startsWith(element.text("distribution").toLowerCase(Locale.ROOT))) {
            element.refuseKey("distribution");
        }
    }

    /** "+x" as "plus-x". elegant also has h and v for the planes. */
    private static Optional<String> side(String text) {
        return Optional.of(text.toLowerCase(Locale.ROOT).replace('h', 'x').replace('v', 'y'))
                .filter(side -> side.matches("[+-][xy]"))
                .map(side -> (side.startsWith("+") ? "plus-" : "minus-") + side.charAt(1));
    }

    private static void aperture(Translation element, String kind) {
        boolean elliptical = kind.equals("ECOL") || element.number("elliptical") != 0;
        if (element.number("exponent", 2) != 2 && elliptical) {
            element.refuseKey("exponent");
        }
        double other = element.number("yexponent");
        if (other != 0 && other != 2 && elliptical) {
            element.refuseKey("yexponent");
        }
        String open = element.text("open_side");
        if (!open.isEmpty() && side(open).isEmpty()) {
            element.refuseKey("open_side");
        }
        Entry entry = Magnets.aperture(elliptical, element.number("x_max"), element.number("y_max"))
                .map(found -> {
                    element.entries.add(found);
                    return found;
                })
                .orElseGet(Entry::new);
        entry.unlessZero("length", element.length(), "m")
                .unlessZero("dx", element.number("dx"), "m")
                .unlessZero("dy", element.number("dy"), "m");
        side(open).ifPresent(side -> entry.word("open", side));
    }

    /** One that comes from +x takes what lies above its position, and one without a sign what lies outside ± that. */
    private static void scraper(Translation element) {
        int old = (int) element.number("direction", -1);
        String from = element.text("insert_from").isEmpty() && old >= 0 && old < 4
                ? List.of("+x", "+y", "-x", "-y").get(old)
                : element.text("insert_from");
        String plane = from.toLowerCase(Locale.ROOT)
                .replace('h', 'x')
                .replace('v', 'y')
                .replaceFirst("^[+-]", "");
        double position = element.number("position");
        double centre = plane.equals("x") ? element.number("dx") : element.number("dy");
        Stream.of("dx", "dy").forEach(element::number);
        if (from.isEmpty()) {
            return;
        }
        if (!plane.matches("[xy]") || (side(from).isEmpty() && position <= 0)) {
            element.refuseKey("insert_from");
            return;
        }
        int sign = from.startsWith("+") ? 1 : from.startsWith("-") ? -1 : 0;
        Entry entry = element.add("aperture")
                .number("length", element.length(), "m")
                .number(plane.equals("x") ? "half-width" : "half-height", sign == 0 ? position : SCRAPER_REACH, "m")
                .number("d" + plane, sign == 0 ? centre : centre + position - sign * SCRAPER_REACH, "m");
        if (sign != 0) {
            entry.word("open", (sign > 0 ? "minus-" : "plus-") + plane);
        }
    }

    private static void energy(Translation element) {
        double rest = Species.ELECTRON.restEnergy();
        double gamma = element.number("central_energy");
        double momentum = element.number("central_momentum");
        boolean movesParticles = element.number("match_particles") != 0;
        if (element.number("match_beamline") != 0) {
            element.add("reference-energy");
        } else if (movesParticles) {
            element.add("centre").word("coordinates", List.of("energy"));
        } else if (gamma != 0) {
            element.refuseKey(
                    "central_energy",
                    Translation.Needed.BY_PARTICLES,
                    ", which elegant takes for gamma in its optics and for gamma - 1 in tracking, unlike CENTRAL_MOMENTUM");
        } else if (momentum != 0) {
            element.add("reference-energy").number("energy", rest * Math.hypot(1, momentum), "eV");
        }
    }

    private static void matrix(Translation element, String kind) {
        Map<String, Double> terms = new TreeMap<>();
        if (kind.equals("MAGNIFY")) {
            List<String> keys = List.of("mx", "mxp", "my", "myp", "ms", "mdp");
            IntStream.range(0, 6)
                    .forEach(n -> terms.put(Integer.toString(11 * (n + 1)), element.number(keys.get(n), 1)));
        } else if (kind.equals("MATR")) {
            try {
                terms.putAll(MatrixFile.read(element.file("filename"), (int) element.defining("order", 1)));
            } catch (BadInputException fault) {
                element.refuse(
                        Translation.Needed.BY_PARTICLES, "has a matrix that cannot be used (" + fault.problem() + ")");
                return;
            }
        } else {
            // A diagonal term that is not given is zero.
            IntStream.rangeClosed(1, 6).forEach(n -> terms.put(Integer.toString(11 * n), 0.0));
            boolean linear = element.defining("order", 0) == 1;
            element.definition().texts().keySet().stream()
                    .filter(key -> key.matches("c[1-6]|r[1-6]{2}|t[1-6]{3}"))
                    .forEach(key ->
                            terms.put(key.substring(1), element.number(key) * (linear && key.length() == 4 ? 0 : 1)));
        }
        // elegant's C5 is the whole path, and ours what exceeds the length.
        terms.computeIfPresent("5", (index, path) -> path == 0 ? 0 : path - element.length());
        element.displaced(
                Magnets.matrix(element, terms, "elegant").unlessZero("tilt", element.number("tilt"), "rad"), "dz");
        if (element.number("angle") != 0) {
            element.refuse(Translation.Needed.BY_ALL, "bends the orbit, but is no dipole");
        }
    }
}
