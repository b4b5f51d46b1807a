package org.bendlight.io.lattice.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;

/** Turns a range of a line into elements. Drifts that follow each other are joined, which takes up most negative ones. */
final class BeamlineBuilder {
    /** In metres. A shorter length is left over from rounding. */
    private static final double NEGLIGIBLE = 1e-9;

    private final Line line;
    private final double revolution;
    private final Registry registry;
    private final List<Element> elements = new ArrayList<>();

    /** Equal entries share their elements, since a line may use one definition thousands of times. */
    private final Map<CaseEntry, List<Element>> built = new HashMap<>();

    private final Map<String, Integer> asDrifts = new TreeMap<>();
    private final Set<String> leftOut = new TreeSet<>();

    /** The elements that each of {@link Translation#differences} holds for. */
    private final Map<String, List<String>> differences = new TreeMap<>();

    private final double[] entrances;

    /** The aperture that {@link Lattice#limitsWhatFollows}. */
    private List<Element> limit = List.of();

    /** The length of {@link #elements}. */
    private double length;

    /** The drift that has gathered behind them, which takes its name from the first element that adds to it. */
    private double drift;

    private String driftName = "";

    /** By how much s runs ahead of the file's, where magnets overlap. */
    private double overlap;

    BeamlineBuilder(Line line, double revolution, Registry registry) {
        this.line = line;
        this.revolution = revolution;
        this.registry = registry;
        entrances = new double[line.elements.size() + 1];
    }

    /** {@code isDrift} picks the elements that the user wants taken for drifts. */
    List<Element> build(int first, int last, Predicate<Occurrence> isDrift) {
        for (int i = 0; i <= last; i++) {
            Occurrence next = line.elements.get(i);
            entrances[i] = length + Math.max(0, drift - overlap);
            if (i >= first && isDrift.test(next)) {
                asDrifts.merge(next.definition().spelling(), 1, Integer::sum);
                add(Translation.asDrift(line, i));
            } else if (i >= first) {
                add(Translation.of(line, i, revolution));
            } else if (line.lattice.limitsWhatFollows(next.definition()) && !isDrift.test(next)) {
                limit = elementsOf(Translation.of(line, i, revolution));
            }
        }
        endDrift();
        Arrays.fill(entrances, last + 1, entrances.length, length);
        return elements;
    }

    /** The s at which each element of the line starts, and then its end. Those outside the range lie at the range's ends. */
    double[] entrances() {
        // A negative drift takes back the end of the drifts before it.
        for (int i = entrances.length - 2; i >= 0; i--) {
            entrances[i] = Math.min(entrances[i], entrances[i + 1]);
        }
        return entrances;
    }

    /** Tells the user where the elements differ from the file's. */
    void report(RunContext context) {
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
        differences.forEach((difference, names) ->
                context.warn("In " + names.get(0) + Remarks.andMore(names.size() - 1) + ", " + difference));
        if (overlap > NEGLIGIBLE) {
            context.notice("The range ends " + Dimension.LENGTH.format(overlap)
                    + " further on than in the file, since a negative drift has no positive one behind it.");
        }
    }

    private void add(Translation element) {
        line.lattice.pass(element);
        leftOut.addAll(element.leftOut);
        for (String difference : element.differences) {
            differences
                    .computeIfAbsent(difference, any -> new ArrayList<>())
                    .add(asDrift(element).label());
        }
        List<Element> parts = elementsOf(element);
        boolean isLimit = line.lattice.limitsWhatFollows(element.definition);
        if (parts.isEmpty() && !isLimit) {
            gather(element.index, element.length());
            return;
        }
        endDrift();
        elements.addAll(parts);
        if (isLimit) {
            limit = parts;
        } else {
            elements.addAll(limit);
        }
        double own = parts.stream().mapToDouble(Element::length).sum();
        double rest = element.length() - own;
        length += own;
        gather(element.index, Math.abs(rest) > NEGLIGIBLE ? rest : 0);
    }

    /** A refused element that has no entry is a drift for the solvers that can do without it. */
    private List<Element> elementsOf(Translation element) {
        element.refusal().filter(found -> found.needed() == Needed.BY_ALL).ifPresent(found -> {
            throw asDrift(element).fault(found);
        });
        List<Element> parts = new ArrayList<>();
        try {
            for (CaseEntry entry : element.entries) {
                bind(entry.with("name", name(element.index))).forEach(part -> parts.add(located(part, element)));
            }
        } catch (BadInputException fault) {
            String key = fault.key().replaceFirst(".*\\.", "").replace("beamline", "value");
            throw asDrift(element).fault("has a wrong " + key + ". " + fault.problem(), fault.remedy());
        }
        return parts.isEmpty() && element.refusal().isPresent() ? List.of(asDrift(element)) : parts;
    }

    private List<Element> bind(CaseEntry entry) {
        return built.computeIfAbsent(entry, any -> registry.elements(entry.type(), entry.keys()));
    }

    private LatticeElement asDrift(Translation element) {
        return located(new Element.Drift(name(element.index), Math.max(0, element.length())), element);
    }

    private LatticeElement located(Element part, Translation element) {
        Definition definition = element.definition;
        return new LatticeElement(
                part, definition.spelling(), line.label(element.index), definition.place(), element.refusal());
    }

    private String name(int index) {
        return line.elements.get(index).name();
    }

    private void gather(int index, double more) {
        driftName = drift == 0 ? name(index) : driftName;
        drift += more;
    }

    /** s cannot run backwards. Particles fly a negative drift without it, and the following drifts give that length back. */
    private void endDrift() {
        double advance = Math.max(0, drift - overlap);
        double flight = drift - advance;
        if (Math.abs(flight) > NEGLIGIBLE) {
            Element offset = bind(new CaseEntry("offset").with("dz", flight)).get(0);
            elements.add(new LatticeElement(
                    offset, "drift", "of negative length", "where magnets overlap", Optional.empty()));
            overlap -= flight;
        }
        if (advance > 0) {
            elements.addAll(bind(new CaseEntry("drift").with("length", advance).with("name", driftName)));
            length += advance;
            elements.addAll(limit);
        }
        drift = 0;
        // elegant resets the reference behind every element. Drifts do not depend on it, so once before each other
        // element will do.
        if (line.reading.settings().alwaysChangeP0()) {
            elements.addAll(bind(new CaseEntry("reference-energy")));
        }
    }
}
