package org.bendlight.io.lattice.madx;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.bendlight.api.model.Constants;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.text.TextFile;

/** The numbers of the BEAM command, from which files work out strengths, as in {@code b / beam->brho}. Energies are in GeV. */
final class Beams {
    /** The first of these that a command gives decides the others. */
    private static final List<String> ENERGIES = List.of("energy", "pc", "gamma", "beta", "brho");

    private static final double GEV_PER_TESLA_METRE = Constants.SPEED_OF_LIGHT * 1e-9;

    private static final Map<String, String> PARTICLES = Map.of(
            "positron",
            "mass=emass,charge=1",
            "electron",
            "mass=emass,charge=-1",
            "proton",
            "mass=pmass,charge=1",
            "antiproton",
            "mass=pmass,charge=-1",
            "posmuon",
            "mass=mumass,charge=1",
            "negmuon",
            "mass=mumass,charge=-1",
            "ion",
            "mass=nmass,charge=1");

    private final Values values;

    /** By the name that expressions use: {@code beam}, or {@code beam%sequence}. */
    private final Map<String, Map<String, DoubleSupplier>> beams = new HashMap<>();

    Beams(Values values) {
        this.values = values;
        reset(new Command("resbeam", "", "the defaults"));
    }

    static String owner(Command command) {
        return command.word("sequence").map(name -> "beam%" + name).orElse("beam");
    }

    void reset(Command command) {
        beams.remove(owner(command));
        update(owner(command), new Command("beam", "", command.place()));
    }

    void update(Command command) {
        update(owner(command), command);
    }

    private void update(String owner, Command command) {
        if (!beams.containsKey(owner)) {
            beams.put(owner, new HashMap<>());
            update(owner, new Command("beam", "particle=positron,energy=1,bv=1", command.place()));
        }
        Map<String, DoubleSupplier> beam = beams.computeIfAbsent(owner, any -> new HashMap<>());
        Map<String, DoubleSupplier> given = values.of(command);
        command.word("particle").ifPresent(name -> {
            Command particle = new Command(name, PARTICLES.getOrDefault(name, "mass=emass,charge=1"), command.place());
            // MAD-X lets only an ion, or a particle that it does not know, have a mass and charge of its own.
            boolean isFixed = PARTICLES.containsKey(name) && !name.equals("ion");
            values.of(particle).forEach(isFixed ? given::put : given::putIfAbsent);
        });
        beam.putAll(given);
        String known = ENERGIES.stream().filter(given::containsKey).findFirst().orElse("energy");
        Map<String, DoubleSupplier> stated = Map.copyOf(beam);
        ENERGIES.forEach(key -> beam.put(key, values.frozen(() -> convert(stated, known, key))));
        for (String plane : List.of("ex", "ey")) {
            DoubleSupplier betaGamma = () -> convert(stated, known, "pc") / number(stated, "mass");
            if (stated.containsKey(plane) && (given.containsKey(plane) || !given.containsKey(plane + "n"))) {
                beam.put(plane + "n", values.frozen(() -> number(stated, plane) * betaGamma.getAsDouble()));
            } else if (given.containsKey(plane + "n")) {
                beam.put(plane, values.frozen(() -> number(stated, plane + "n") / betaGamma.getAsDouble()));
            }
        }
    }

    private static double number(Map<String, DoubleSupplier> beam, String key) {
        return beam.getOrDefault(key, () -> 0).getAsDouble();
    }

    /** From one measure of the energy to another, by way of the momentum. */
    private static double convert(Map<String, DoubleSupplier> beam, String from, String to) {
        double value = number(beam, from);
        double mass = number(beam, "mass");
        double perRigidity = Math.abs(number(beam, "charge")) * GEV_PER_TESLA_METRE;
        double pc = switch (from) {
            case "energy" -> Math.sqrt(value * value - mass * mass);
            case "gamma" -> mass * Math.sqrt(value * value - 1);
            case "beta" -> mass * value / Math.sqrt(1 - value * value);
            case "brho" -> value * perRigidity;
            default -> value;
        };
        double energy = Math.hypot(pc, mass);
        return switch (from.equals(to) ? "same" : to) {
            case "same" -> value;
            case "energy" -> energy;
            case "gamma" -> energy / mass;
            case "beta" -> pc / energy;
            case "brho" -> pc / perRigidity;
            default -> pc;
        };
    }

    static boolean isBeam(String owner) {
        return owner.equals("beam") || owner.startsWith("beam%");
    }

    private Map<String, DoubleSupplier> beam(String owner) {
        return beams.computeIfAbsent(beams.containsKey(owner) ? owner : "beam", any -> new HashMap<>());
    }

    /** As in MAD-X, this leaves the other measures of the energy as they are. */
    void set(String owner, String key, DoubleSupplier value) {
        beam(owner).put(key, value);
    }

    DoubleSupplier attribute(String owner, String key, String place) {
        return Optional.ofNullable(beam(owner).get(key))
                .orElseGet(() -> Syntax.failing(TextFile.fault(
                        place,
                        "The line depends on BEAM->" + key.toUpperCase(Locale.ROOT) + ", which is not given.",
                        "Give it in the BEAM command, or write the number in its place.")));
    }
}
