package org.bendlight.io.lattice.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.io.TextFile;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;

/** Turns a range of a line into elements. Drifts that follow each other are joined, which takes up negative ones. */
final class Conversion {
    private final Lattice lattice;
    private final boolean tracked;
    private final List<Element> elements = new ArrayList<>();
    private final Map<String, Integer> asDrifts = new TreeMap<>();
    private final Set<String> leftOut = new TreeSet<>();
    private double drift;

    /** h·tan(e) of the DIPEDGEs that wait for the next bend. */
    private double waitingEdge;

    private boolean exitIsOpen;

    Conversion(Lattice lattice, boolean tracked) {
        this.lattice = lattice;
        this.tracked = tracked;
    }

    /** The name of an occurrence, as the keys from and to take it. */
    static String label(List<Lattice.Placed> line, int index) {
        String name = line.get(index).name();
        long occurrence = line.subList(0, index + 1).stream()
                .filter(placed -> placed.name().equals(name))
                .count();
        return occurrence == 1 ? name : name + "#" + occurrence;
    }

    List<Element> of(List<Lattice.Placed> line, int first, int last, RunContext context) {
        for (int i = first; i <= last; i++) {
            Lattice.Definition definition = line.get(i).definition();
            Optional<String> problem =
                    Parts.obstacle(definition).or(() -> Parts.optics(definition).filter(any -> tracked));
            if (problem.isPresent()) {
                throw TextFile.fault(
                        definition.place(),
                        "The " + definition.type() + " '" + label(line, i) + "' " + problem.get()
                                + ", which Bendlight cannot represent.",
                        way(line, first, last, i));
            }
            Parts.optics(definition).ifPresent(any -> leftOut.add("the extra fields of " + definition.type()));
            add(line.get(i));
        }
        flush("the end");
        if (!asDrifts.isEmpty()) {
            context.notice(asDrifts.entrySet().stream()
                    .map(entry -> entry.getValue() + " " + entry.getKey())
                    .collect(Collectors.joining(", ", "These elements of the lattice count as drifts: ", ".")));
        }
        if (!leftOut.isEmpty()) {
            context.notice("The lattice is read without " + String.join(", ", leftOut) + ".");
        }
        lattice.remarks.forEach(context::warn);
        return elements;
    }

    /** The first stretch with a bend that is free of such elements, or else the stretch before this one. */
    private String way(List<Lattice.Placed> line, int first, int last, int culprit) {
        IntPredicate free = i -> Parts.obstacle(line.get(i).definition()).isEmpty()
                && (!tracked || Parts.optics(line.get(i).definition()).isEmpty());
        int bend = IntStream.rangeClosed(first, last)
                .filter(free.and(i -> Parts.isBend(line.get(i).definition())))
                .findFirst()
                .orElse(culprit - 1);
        int from = bend;
        int to = bend;
        while (from > first && free.test(from - 1)) {
            from--;
        }
        while (to < last && to >= first && free.test(to + 1)) {
            to++;
        }
        return "Pick a range without it, with the keys from and to"
                + (bend < first ? "." : ", such as from: '" + label(line, from) + "', to: '" + label(line, to) + "'.");
    }

    private void add(Lattice.Placed placed) {
        Lattice.Definition definition = placed.definition();
        double length = Parts.length(definition, lattice.chords);
        if (Parts.isBend(definition)) {
            flush(placed.name());
            double sign = Math.signum(Math.cos(definition.get("tilt")));
            double angle = definition.get("angle");
            double extra = Parts.isRectangular(definition) ? angle / 2 : 0;
            double entry = sign * (extra + definition.get(placed.reversed() ? "e2" : "e1"));
            double exit = sign * (extra + definition.get(placed.reversed() ? "e1" : "e2"));
            if (Math.max(Math.abs(entry), Math.abs(exit)) > 1.5) {
                throw TextFile.fault(
                        definition.place(),
                        "A pole face of '" + placed.name() + "' is turned by more than 1.5 rad.",
                        "Check E1 and E2.");
            }
            elements.add(new Element.Bend(
                    length, sign * angle / length, turned(entry, waitingEdge, sign * angle / length), exit));
            waitingEdge = 0;
            exitIsOpen = true;
        } else if (Parts.is(definition, "DIPEDGE")) {
            edge(definition.get("h") * Math.tan(definition.get("e1")));
        } else if (Parts.isQuadrupole(definition)) {
            flush(placed.name());
            requireNoEdge(placed);
            elements.add(new Element.Quadrupole(
                    length, definition.get("k1") * Math.signum(Math.cos(2 * definition.get("tilt")))));
        } else {
            if (length != 0) {
                requireNoEdge(placed);
            }
            drift += length;
            if (!Parts.is(definition, "DRIFT")) {
                asDrifts.merge(definition.type(), 1, Integer::sum);
            }
        }
        if (definition.get("fint") * definition.get("hgap") != 0) {
            leftOut.add("fringe-field integrals");
        }
    }

    private void requireNoEdge(Lattice.Placed placed) {
        if (waitingEdge != 0 && tracked) {
            throw TextFile.fault(
                    placed.definition().place(),
                    "A DIPEDGE before '" + placed.name() + "' has no bend beside it.",
                    "Put it next to its bend.");
        }
        waitingEdge = 0;
        exitIsOpen = false;
    }

    private static double turned(double angle, double kick, double curvature) {
        return kick == 0 ? angle : Math.atan(Math.tan(angle) + kick / curvature);
    }

    private void edge(double kick) {
        if (exitIsOpen && elements.get(elements.size() - 1) instanceof Element.Bend bend) {
            elements.set(
                    elements.size() - 1,
                    new Element.Bend(
                            bend.length(),
                            bend.curvature(),
                            bend.entryAngle(),
                            turned(bend.exitAngle(), kick, bend.curvature())));
            exitIsOpen = false;
        } else {
            waitingEdge += kick;
        }
    }

    private void flush(String before) {
        if (drift < -1e-9) {
            throw BadInputException.atKey(
                    "file",
                    "The drifts before " + before + " add up to " + Dimension.LENGTH.format(drift) + ".",
                    "Pick a range in which magnets do not overlap.");
        }
        if (drift > 0) {
            elements.add(new Element.Drift(drift));
        }
        drift = 0;
    }
}
