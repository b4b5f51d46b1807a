package org.bendlight.io.lattice.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.io.lattice.file.MadxLayout.Node;
import org.bendlight.io.lattice.file.MadxSequence.Kind;
import org.bendlight.io.lattice.file.MadxSequence.Slot;
import org.bendlight.io.text.TextFile;

/** The lines and sequences of a MAD-X file. The one that is chosen is handed to the {@link Lattice} as a flat list of elements. */
final class MadxLines {
    /** MAD-X takes a gap or an overlap below this many metres for rounding. */
    private static final double ROUNDING = 1e-6;

    private static final int DEEPEST = 100;
    private static final String GAP = "gap ";

    /** A LINE, whose members are parsed when it is used. */
    private record Line(List<String> parameters, Supplier<List<Lattice.Member>> members, String place) {}

    private final Lattice lattice;
    private final MadxValues values;
    private final MadxElements elements;
    private final Remarks remarks;
    private final Map<String, Line> lines = new HashMap<>();
    private final Map<String, MadxSequence> sequences = new HashMap<>();
    private final Map<String, Set<Remark>> remarksByLine = new HashMap<>();

    /** The lines that USE has named since they were defined. */
    private final Set<String> inUse = new LinkedHashSet<>();

    /** For each name that was defined anew, the lines that were in use then, and the warning for those that contain it. */
    private final Map<String, Map<String, Remark>> redefined = new HashMap<>();

    private final Map<String, MadxErrors> errors = new HashMap<>();

    /** The line whose members are being found. */
    private String chosen = "";

    private int depth;

    MadxLines(Lattice lattice, MadxValues values, MadxElements elements, Remarks remarks) {
        this.lattice = lattice;
        this.values = values;
        this.elements = elements;
        this.remarks = remarks;
    }

    boolean has(String name) {
        return lines.containsKey(name) || sequences.containsKey(name);
    }

    void defineLine(String name, List<String> parameters, String members, String place) {
        if (has(name) || elements.has(name)) {
            values.spend(inUse.size(), place);
            Remark late = new Remark(
                            "The last definition counts here, though MAD-X keeps a line as it was at its first USE: %s.",
                            name, place)
                    .unlessIgnored("redefinition");
            Map<String, Remark> users = redefined.computeIfAbsent(name, any -> new HashMap<>());
            inUse.stream().filter(line -> !line.equals(name)).forEach(line -> users.put(line, late));
        }
        remove(name);
        Optional<BadInputException> undecided = values.undecided();
        Supplier<List<Lattice.Member>> parsed = () -> {
            if (undecided.isPresent()) {
                throw undecided.get();
            }
            values.spend(members.length(), place);
            return Syntax.members(members.replace(' ', ',').replace('+', ','), place, 0);
        };
        lines.put(name, new Line(parameters, parsed, place));
        if (parameters.isEmpty()) {
            offer(name, name, Optional.empty(), place);
        }
    }

    void define(MadxSequence sequence) {
        remove(sequence.name);
        values.undecided().ifPresent(sequence::fail);
        sequences.put(sequence.name, sequence);
        offer(sequence.name, sequence.name, Optional.empty(), sequence.place);
    }

    void remove(String name) {
        inUse.remove(name);
        remarksByLine.remove(name);
        errors.remove(name);
        redefined.values().forEach(users -> users.remove(name));
        lines.remove(name);
        sequences.remove(name);
        lattice.lines.remove(name);
    }

    /** Warns whoever uses a line or sequence. */
    void remark(String name, Remark remark) {
        remarksByLine.computeIfAbsent(name, any -> new LinkedHashSet<>()).add(remark);
    }

    /** Makes a line the default. A range of it goes by a name of its own, so that the whole can still be asked for. */
    void use(String name, Optional<String> range, String place) {
        String label = range.map(part -> name + ", range=" + part).orElse(name);
        if (range.isPresent() || !lattice.lines.containsKey(name)) {
            offer(label, name, range, place);
        }
        if (lines.containsKey(name)) {
            inUse.add(name);
        }
        if (Optional.ofNullable(errors.remove(name))
                .filter(old -> !old.isEmpty())
                .isPresent()) {
            remark(name, new Remark("USE clears the errors and corrections of a line, as in MAD-X: %s.", name, place));
        }
        lattice.used = Optional.of(label);
    }

    /** Those of a line in use. */
    MadxErrors errors(String name, String place) {
        return errors.computeIfAbsent(
                name, any -> new MadxErrors(values, () -> layout(name, place).flattened()));
    }

    private void offer(String label, String name, Optional<String> range, String place) {
        lattice.lines.put(label, new Lattice.Line(() -> members(name, range, place), place));
    }

    /** The sequence of a name, to be edited. A line turns into one. */
    MadxSequence editable(String name, String place) {
        MadxSequence sequence = sequences.get(name);
        if (sequence != null) {
            return sequence;
        }
        MadxSequence made = new MadxSequence(name, place);
        made.attempt(() -> values.gather(made.remarks, () -> fill(made, place)));
        if (lines.remove(name) != null) {
            sequences.put(name, made);
        }
        return made;
    }

    MadxLayout layout(String name, String place) {
        return deeper(name, place, () -> {
            remarksByLine.getOrDefault(name, Set.of()).forEach(values::remark);
            MadxSequence sequence = sequences.get(name);
            if (sequence == null) {
                sequence = new MadxSequence(name, place);
                fill(sequence, place);
            }
            return layout(sequence);
        });
    }

    MadxLayout layout(MadxSequence sequence) {
        return new MadxLayout(sequence, values, this::length, slot -> layout(slot.name(), slot.place()));
    }

    /** Of an element, along the orbit. */
    double length(Slot slot) {
        return slot.kind() == Kind.GAP
                ? Double.parseDouble(slot.name().substring(GAP.length()))
                : Parts.length(elements.used(slot.name(), slot.place()), lattice.chords);
    }

    private <T> T deeper(String name, String place, Supplier<T> work) {
        if (depth >= DEEPEST) {
            throw TextFile.fault(
                    place,
                    "The line " + TextFile.quote(name) + " contains itself, or lines are nested more than " + DEEPEST
                            + " deep.",
                    "Break the cycle.");
        }
        depth++;
        try {
            return work.get();
        } finally {
            depth--;
        }
    }

    /** Puts the members of the line of its name into a sequence, end to end. */
    private void fill(MadxSequence sequence, String place) {
        if (!lines.containsKey(sequence.name)) {
            throw remarks.undefined(
                    place,
                    "There is no line or sequence " + TextFile.quote(sequence.name) + ".",
                    "Define it, or correct its name.");
        }
        double end = 0;
        for (Node node : expand(sequence.name, Map.of(), place)) {
            sequence.slots.add(node.slot().movedTo(end + node.length() / 2));
            end += node.length();
        }
        double length = end;
        sequence.length = () -> length;
        sequence.close();
    }

    /** The elements for a member of a line: a parameter, a line with its arguments, a sequence or an element. */
    private List<Node> expand(String member, Map<String, List<Node>> arguments, String place) {
        int bracket = member.indexOf('(');
        String name = bracket < 0 ? member : member.substring(0, bracket);
        Line line = lines.get(name);
        Optional.ofNullable(redefined.getOrDefault(name, Map.of()).get(chosen)).ifPresent(values::remark);
        if (arguments.containsKey(member)) {
            return arguments.get(member);
        } else if (sequences.containsKey(member)) {
            return withGaps(layout(member, place).flattened());
        } else if (line == null) {
            Slot slot = new Slot(member, Kind.ELEMENT, 0, place);
            return List.of(new Node(slot, 0, length(slot)));
        }
        List<Lattice.Member> given = bracket < 0 ? List.of() : Syntax.members(member.substring(bracket), place, 0);
        if (given.size() != line.parameters().size()) {
            throw TextFile.fault(
                    place,
                    "The line " + TextFile.quote(name) + " takes "
                            + line.parameters().size() + " arguments, but gets " + given.size() + ".",
                    "Give one for each of its parameters.");
        }
        return deeper(name, place, () -> {
            Map<String, List<Node>> bound = new HashMap<>();
            for (int i = 0; i < given.size(); i++) {
                bound.put(line.parameters().get(i), expand(given.subList(i, i + 1), arguments, place));
            }
            return expand(line.members().get(), bound, line.place());
        });
    }

    /** A minus reverses the order of elements. Unlike in elegant, it does not exchange their ends. */
    private List<Node> expand(List<Lattice.Member> members, Map<String, List<Node>> arguments, String place) {
        List<Node> nodes = new ArrayList<>();
        for (Lattice.Member member : members) {
            List<Node> once = new ArrayList<>(
                    member.name().isEmpty()
                            ? deeper("(...)", place, () -> expand(member.members(), arguments, place))
                            : expand(member.name(), arguments, place));
            if (member.reversed()) {
                Collections.reverse(once);
            }
            requireFew(nodes.size() + (double) member.count() * once.size(), place);
            values.spend(1 + Math.max(1, member.count()) * once.size(), place);
            for (long n = 0; n < member.count() && !once.isEmpty(); n++) {
                nodes.addAll(once);
            }
        }
        return nodes;
    }

    static void requireFew(double elements, String place) {
        if (elements > Lattice.MOST_VISITS) {
            throw TextFile.fault(
                    place,
                    "The line expands to more than " + Lattice.MOST_VISITS + " elements.",
                    "Check its repeat counts, or choose a shorter line.");
        }
    }

    /** The elements among the nodes, with drifts between them. */
    private List<Node> withGaps(List<Node> nodes) {
        List<Node> filled = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            Node before = nodes.get(Math.max(0, i - 1));
            double gap = i == 0 ? 0 : node.start() - before.start() - before.length();
            Slot slot = node.slot();
            if (gap < -ROUNDING) {
                throw TextFile.fault(
                        (slot.kind() == Kind.BOUNDARY ? before.slot() : slot).place(),
                        TextFile.quote(before.slot().name()) + " and " + TextFile.quote(slot.name()) + " overlap by "
                                + Dimension.LENGTH.format(-gap) + ", or are out of order.",
                        ("Correct AT or L. " + String.join(" ", remarks.sentences())).strip());
            }
            if (gap > ROUNDING) {
                filled.add(new Node(new Slot(GAP + gap, Kind.GAP, 0, slot.place()), node.start() - gap / 2, gap));
            }
            if (slot.kind() != Kind.BOUNDARY) {
                filled.add(node);
            }
        }
        return filled;
    }

    private List<Lattice.Member> members(String name, Optional<String> range, String place) {
        chosen = name;
        MadxLayout layout = layout(name, place);
        List<Node> all = layout.flattened();
        Map<Node, Map<String, DoubleSupplier>> misaligned = errors(name, place).of(all);
        List<Node> nodes =
                withGaps(range.map(part -> MadxLayout.range(all, part, place)).orElse(all));
        range.ifPresent(part -> remarks.add(
                new Remark("USE cuts the line to the range %s. Name the line to get all of it.", part, place)));
        double share =
                range.isEmpty() ? 1 : nodes.stream().mapToDouble(Node::length).sum() / layout.length();
        List<Lattice.Member> members = new ArrayList<>();
        for (Node node : nodes) {
            Slot slot = node.slot();
            // The lattice knows an element by its name alone, so one that differs from its namesakes needs another.
            Map<String, DoubleSupplier> error = misaligned.getOrDefault(node, Map.of());
            boolean unique = slot.displacement().isEmpty() && !lattice.lines.containsKey(slot.name());
            String shown = unique ? slot.name() : slot.name() + "@" + (members.size() + 1);
            String label = error.isEmpty() ? shown : shown + " with errors " + members.size();
            lattice.elements.computeIfAbsent(label, any -> definition(node, error, share));
            lattice.shownNames.put(label, shown);
            members.add(new Lattice.Member(1, false, label, List.of()));
        }
        return members;
    }

    /** A cavity's HARMON counts wavelengths in the whole ring, of which a range has only a share. */
    private Lattice.Definition definition(Node node, Map<String, DoubleSupplier> error, double share) {
        Slot slot = node.slot();
        if (slot.kind() == Kind.GAP) {
            return new Lattice.Definition("DRIFT", Map.of("l", node::length), Map.of(), slot.place(), Path.of(""));
        }
        Lattice.Definition stated = elements.used(slot.name(), slot.place());
        Lattice.Definition displaced = MadxElements.changed(stated, slot.displacement());
        Map<String, DoubleSupplier> sums = new HashMap<>();
        // The DX of a TRANSLATION is its strength, which no displacement changes.
        if (!Parts.is(stated, "TRANSLATION")) {
            error.forEach((key, added) -> sums.put(key, () -> displaced.get(key) + added.getAsDouble()));
        }
        Lattice.Definition placed = MadxElements.changed(displaced, sums);
        placed.values().computeIfPresent("harmon", (key, harmon) -> () -> share * harmon.getAsDouble());
        return placed;
    }
}
