package org.bendlight.io.lattice.elegant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Species;
import org.bendlight.io.lattice.line.CaseEntry;
import org.bendlight.io.lattice.line.Needed;
import org.bendlight.io.lattice.line.SharedRules;
import org.bendlight.io.lattice.line.Translation;

/** The elements of elegant that act on the beam without a field: rotations, apertures, filters and given maps. */
final class BeamRules {
    /** A scraper is an aperture that is open on one side, and this wide on the other. */
    private static final double SCRAPER_REACH = 1;

    private BeamRules() {}

    /** With EXCLUDE_FLOOR the beam turns, and the plane of the following bends does not. */
    static void rotation(Translation element) {
        double cos = Math.cos(element.number("tilt"));
        double sin = Math.sin(element.number("tilt"));
        if (element.isOn("exclude_floor") && element.isOn("tilt")) {
            SharedRules.matrix(
                            element,
                            Map.of(
                                    "11", cos, "22", cos, "33", cos, "44", cos, "13", sin, "24", sin, "31", -sin, "42",
                                    -sin))
                    .with("coordinates", "elegant");
        } else if (element.isOn("tilt")) {
            element.add(element.entry());
        }
    }

    /** Without FROM_BEAM or FROM_0VALUES, elegant starts from the optics that its command file asks for. */
    static void rematch(Translation element) {
        boolean fromBeam = element.isOn("from_beam");
        boolean fromValues = element.isOn("from_0values");
        if (element.isOn("disable")) {
            return;
        }
        if (fromBeam || fromValues) {
            element.add(fromBeam ? element.entry().without("from") : element.entry());
        } else {
            element.refuse(
                    Needed.BY_PARTICLES,
                    "has neither FROM_BEAM nor FROM_0VALUES, and matches the beam from optics that the lattice does not give");
        }
    }

    static void centre(Translation element) {
        List<String> coordinates = new ArrayList<>(
                Stream.of("x", "xp", "y", "yp").filter(element::isOn).toList());
        if (Math.abs(element.number("s")) + Math.abs(element.number("t")) != 0) {
            coordinates.add("z");
        }
        if (element.isOn("delta")) {
            coordinates.add("energy");
        }
        element.add(element.entry()).with("coordinates", coordinates);
    }

    static void scatter(Translation element) {
        element.add(element.entry());
        if (!"gaussian".startsWith(element.word("distribution"))) {
            element.refuseKey("distribution");
        }
    }

    static void filter(Translation element) {
        CaseEntry filter = element.add(element.entry());
        if (element.number("deltalimit") <= 0) {
            filter.without("limit");
        }
    }

    /** elegant also has h and v for the planes x and y. */
    private static String side(Translation element, String key) {
        return element.word(key).replace('h', 'x').replace('v', 'y');
    }

    static void aperture(Translation element) {
        boolean elliptical = element.is("ECOL") || element.isOn("elliptical");
        if (element.number("exponent", 2) != 2 && elliptical) {
            element.refuseKey("exponent");
        }
        if (element.isOn("yexponent") && element.number("yexponent") != 2 && elliptical) {
            element.refuseKey("yexponent");
        }
        CaseEntry aperture = element.entry();
        String open = side(element, "open_side");
        if (open.matches("[+-][xy]")) {
            aperture.with("open", (open.startsWith("+") ? "plus-" : "minus-") + open.charAt(1));
        } else if (!open.isEmpty()) {
            element.refuseKey("open_side");
        }
        SharedRules.aperture(aperture, elliptical, element.number("x_max"), element.number("y_max"))
                .ifPresent(element::add);
    }

    /** One that comes from +x takes what lies above its position, and one without a sign what lies outside ± that. */
    static void scraper(Translation element) {
        int direction = (int) element.number("direction");
        String given = side(element, "insert_from");
        String from = given.isEmpty() && direction >= 0 && direction < 4
                ? List.of("+x", "+y", "-x", "-y").get(direction)
                : given;
        String plane = from.replaceFirst("^[+-]", "");
        int sign = from.startsWith("+") ? 1 : from.startsWith("-") ? -1 : 0;
        double position = element.number("position");
        element.passOver("dx", "dy");
        if (plane.matches("[xy]") && (sign != 0 || position > 0)) {
            double centre = element.number("d" + plane);
            CaseEntry aperture = element.add(element.entry())
                    .with(plane.equals("x") ? "half-width" : "half-height", sign == 0 ? position : SCRAPER_REACH)
                    .with("d" + plane, sign == 0 ? centre : centre + position - sign * SCRAPER_REACH);
            if (sign != 0) {
                aperture.with("open", (sign > 0 ? "minus-" : "plus-") + plane);
            }
        } else if (!from.isEmpty()) {
            element.refuseKey("insert_from");
        }
    }

    static void energy(Translation element) {
        double gamma = element.number("central_energy");
        double momentum = element.number("central_momentum");
        boolean movesParticles = element.isOn("match_particles");
        if (element.isOn("match_beamline")) {
            element.add(element.entry());
        } else if (movesParticles) {
            element.add(element.entry("centre")).with("coordinates", List.of("energy"));
        } else if (gamma != 0) {
            element.refuseKey(
                    "central_energy",
                    Needed.BY_PARTICLES,
                    ", which elegant takes for gamma in its optics and for gamma - 1 in tracking, unlike CENTRAL_MOMENTUM");
        } else if (momentum != 0) {
            element.add(element.entry()).with("energy", Species.ELECTRON.restEnergy() * Math.hypot(1, momentum));
        }
    }

    static void matrix(Translation element) {
        Map<String, Double> terms = new HashMap<>();
        if (element.is("MAGNIFY")) {
            List<String> keys = List.of("mx", "mxp", "my", "myp", "ms", "mdp");
            IntStream.range(0, 6).forEach(n -> terms.put(Integer.toString(11 * (n + 1)), element.number(keys.get(n))));
        } else if (element.is("MATR")) {
            try {
                terms.putAll(MatrixFile.read(
                        element.reading.includes(), element.file("filename"), (int) element.defining("order")));
            } catch (BadInputException fault) {
                element.refuse(Needed.BY_PARTICLES, "has a matrix that cannot be used (" + fault.problem() + ")");
                return;
            }
        } else {
            // A diagonal term that is not given is zero.
            IntStream.rangeClosed(1, 6).forEach(n -> terms.put(Integer.toString(11 * n), 0.0));
            boolean linear = element.defining("order") == 1;
            element.definition.texts().keySet().stream()
                    .filter(key -> key.matches("c[1-6]|r[1-6]{2}|t[1-6]{3}"))
                    .forEach(key ->
                            terms.put(key.substring(1), element.number(key) * (linear && key.length() == 4 ? 0 : 1)));
        }
        // elegant's C5 is the whole path, and ours what exceeds the length.
        terms.computeIfPresent("5", (index, path) -> path == 0 ? 0 : path - element.length());
        SharedRules.matrix(element, terms);
        if (element.isOn("angle")) {
            element.refuse(Needed.BY_ALL, "bends the orbit, but is no dipole");
        }
    }
}
