package org.bendlight.io.lattice.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry.SwitchedEffect;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.io.text.TextFile;

/** Turns a range of a line into elements. Drifts that follow each other are joined, which takes up most negative ones. */
final class Conversion {
    private static final double ROUNDING = 1e-9;

    private final Lattice lattice;
    private final List<Lattice.Placed> line;
    private final Translation.Options options;
    private final boolean followsBunch;
    private final Registry registry;
    private final List<Element> elements = new ArrayList<>();
    private final Map<String, List<Element>> built = new HashMap<>();
    private final Map<String, Integer> asDrifts = new TreeMap<>();
    private final Set<String> leftOut = new TreeSet<>();

    /** The elements that each of {@link Translation#differences} holds for. */
    private final Map<String, List<String>> differences = new TreeMap<>();

    private final ElegantSwitches switches = new ElegantSwitches();
    private final Set<Double> phaseReferences = new HashSet<>();

    /** The aperture of elegant's last MAXAMP, which holds until the next. */
    private List<Element> limit = List.of();

    /** The s at which each element of the line starts, and then its end. Those outside the range lie at the range's ends. */
    private final double[] entrances;

    /** The length of {@link #elements}. */
    private double length;

    private double drift;
    private double charge;
    private double chargePerParticle;

    /** By how much s runs ahead of the file's, where magnets overlap. */
    private double overlap;

    /** {@code followsBunch} is elegant's always_change_p0. */
    Conversion(
            Lattice lattice,
            List<Lattice.Placed> line,
            Translation.Options options,
            boolean followsBunch,
            Registry registry) {
        this.followsBunch = followsBunch;
        this.lattice = lattice;
        this.line = line;
        this.options = options;
        this.registry = registry;
        entrances = new double[line.size() + 1];
    }

    /** Whether the file switches each force on, off, or both. */
    Map<String, Set<Boolean>> forces() {
        return switches.forces();
    }

    List<SwitchedEffect> switchedEffects() {
        // A negative drift takes back the end of the drifts before it.
        for (int i = line.size() - 1; i >= 0; i--) {
            entrances[i] = Math.min(entrances[i], entrances[i + 1]);
        }
        return switches.stretches(entrances);
    }

    /** {@code isDrift} picks the elements that the user wants taken for drifts. */
    List<Element> of(int first, int last, Predicate<Lattice.Placed> isDrift, RunContext context) {
        Map<String, Integer> occurrences = new HashMap<>();
        for (int i = 0; i <= last; i++) {
            Lattice.Placed placed = line.get(i);
            int occurrence = occurrences.merge(placed.name(), 1, Integer::sum);
            String name = occurrence == 1 ? placed.name() : placed.name() + "#" + occurrence;
            entrances[i] = length + Math.max(0, drift - overlap);
            boolean isLimit = lattice.elegant && ElegantType.is(placed.definition(), "MAXAMP") && !isDrift.test(placed);
            if (isLimit && i < first) {
                limit = build(lattice.translate(line, i, options), name);
            } else if (i >= first && isDrift.test(placed)) {
                asDrifts.merge(placed.definition().type(), 1, Integer::sum);
                drift += Parts.length(placed.definition(), lattice.chords);
                switches.addDrift(i, Parts.length(placed.definition(), lattice.chords));
            } else if (i >= first) {
                Translation element = lattice.translate(line, i, options);
                if (lattice.elegant) {
                    switches.add(i, element);
                }
                add(element, name, isLimit);
            }
        }
        flush();
        followBunch();
        lattice.remarks.refuseUnless(options.ignored());
        Arrays.fill(entrances, last + 1, entrances.length, length);
        if (!asDrifts.isEmpty()) {
            context.notice(asDrifts.entrySet().stream()
                    .map(entry -> entry.getValue() + " " + entry.getKey())
                    .collect(Collectors.joining(
                            ", ", "As asked, these elements of the lattice count as drifts: ", ".")));
        }
        if (leftOut.remove("wake tables")) {
            context.notice("As asked, the lattice is read without its wake tables.");
        }
        if (!leftOut.isEmpty()) {
            context.warn("The lattice is read without " + String.join("; ", leftOut) + ".");
        }
        differences.forEach((difference, names) -> context.warn("In "
                + names.get(0) + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "") + ", "
                + difference));
        if (overlap > ROUNDING) {
            context.notice("The range ends " + Dimension.LENGTH.format(overlap)
                    + " further on than in the file, since a negative drift has no positive one behind it.");
        }
        lattice.remarks.sentences().forEach(context::warn);
        return elements;
    }

    /** The charge in coulombs that the line's CHARGE element gives a bunch of so many particles; zero for none. */
    double charge(int particles) {
        return chargePerParticle != 0 ? chargePerParticle * particles : charge;
    }

    private void add(Translation element, String name, boolean isLimit) {
        if (lattice.elegant && ElegantType.is(element.definition(), "CHARGE")) {
            charge = Math.abs(element.number("total"));
            chargePerParticle = Math.abs(element.number("per_particle"));
        }
        double reference = element.entries.isEmpty() ? 0 : element.number("phase_reference");
        if (reference != 0 && !phaseReferences.add(reference)) {
            element.refuseKey("phase_reference");
        }
        leftOut.addAll(element.leftOut);
        element.differences.forEach(difference -> differences
                .computeIfAbsent(difference, any -> new ArrayList<>())
                .add("the " + element.definition().type() + " '" + name + "' ("
                        + element.definition().place() + ")"));
        List<Element> parts = build(element, name);
        if (parts.isEmpty() && !isLimit) {
            drift += element.length();
            return;
        }
        flush();
        followBunch();
        elements.addAll(parts);
        if (isLimit) {
            limit = parts;
        } else {
            elements.addAll(limit);
        }
        double own = parts.stream().mapToDouble(Element::length).sum();
        double rest = element.length() - own;
        length += own;
        drift += Math.abs(rest) > ROUNDING ? rest : 0;
    }

    /** elegant resets the reference behind every element. Drifts do not depend on it, so once before each other element will do. */
    private void followBunch() {
        if (followsBunch) {
            elements.addAll(built.computeIfAbsent(new Entry("reference-energy").toString(), registry::elements));
        }
    }

    /** The three kinds of the API stay as they are, since solvers know them by their class. */
    private List<Element> build(Translation element, String name) {
        Lattice.Definition definition = element.definition();
        Function<Element, LatticeElement> named =
                part -> new LatticeElement(part, definition.type(), name, definition.place(), element.refusal());
        element.refusal()
                .filter(found -> found.needed() == Translation.Needed.BY_ALL)
                .ifPresent(found -> {
                    throw named.apply(new Element.Drift(0)).fault(found);
                });
        List<Element> parts = new ArrayList<>();
        try {
            element.entries.forEach(entry -> parts.addAll(built.computeIfAbsent(entry.toString(), registry::elements)));
        } catch (BadInputException fault) {
            throw TextFile.fault(
                    definition.place(),
                    "The " + definition.type() + " '" + name + "' has a wrong "
                            + fault.key().replaceFirst(".*\\.", "").replace("beamline", "value") + ". "
                            + fault.problem(),
                    fault.remedy());
        }
        if (parts.isEmpty() && element.refusal().isPresent()) {
            parts.add(new Element.Drift(Math.max(0, element.length())));
        }
        parts.replaceAll(part -> element.refusal().isEmpty() && part.isFieldFree() ? part : named.apply(part));
        return parts;
    }

    /** s cannot run backwards. Particles fly a negative drift without it, and the following drifts give that length back. */
    private void flush() {
        double way = Math.max(0, drift - overlap);
        double flight = drift - way;
        if (Math.abs(flight) > ROUNDING) {
            Element offset = registry.elements(
                            new Entry("offset").number("dz", flight, "m").toString())
                    .get(0);
            elements.add(new LatticeElement(
                    offset, "drift", "of negative length", "where magnets overlap", Optional.empty()));
            overlap -= flight;
        }
        if (way > 0) {
            elements.add(new Element.Drift(way));
            length += way;
            elements.addAll(limit);
        }
        drift = 0;
    }
}
