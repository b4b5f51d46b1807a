package org.bendlight.io.lattice.madx;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.io.lattice.line.Definition;
import org.bendlight.io.lattice.line.Lattice;
import org.bendlight.io.lattice.line.Member;
import org.bendlight.io.lattice.line.Occurrence;
import org.bendlight.io.lattice.line.Remark;
import org.bendlight.io.lattice.line.Remarks;
import org.bendlight.io.lattice.madx.Layout.Node;
import org.bendlight.io.lattice.madx.Sequence.Kind;
import org.bendlight.io.lattice.madx.Sequence.Slot;
import org.bendlight.io.text.TextFile;

/** The lines and sequences of a MAD-X file. Each is expanded by way of the positions of its members. */
final class Lines implements Lattice {
    /** MAD-X takes a gap or an overlap below this many metres for rounding. */
    private static final double LEAST_GAP = 1e-6;

    private static final int DEEPEST = 100;
    private static final String GAP = "gap ";

    /** A LINE, whose members are parsed when it is used. */
    private record Line(List<String> parameters, Supplier<List<Member>> members, String place) {}

    private final Values values;
    private final Elements elements;
    private final Remarks remarks;
    private final Map<String, Line> lines = new HashMap<>();
    private final Map<String, Sequence> sequences = new HashMap<>();
    private final Map<String, Set<Remark>> remarksByLine = new HashMap<>();

    /** The lines that USE has named since they were defined. */
    private final Set<String> inUse = new LinkedHashSet<>();

    /** For each name that was defined anew, the lines that were in use then, and the warning for those that contain it. */
    private final Map<String, Map<String, Remark>> redefined = new HashMap<>();

    private final Map<String, AlignmentErrors> errors = new HashMap<>();

    /** What a case can ask for: the lines without parameters, the sequences, and the ranges that USE has named. */
    private final Map<String, Supplier<List<Occurrence>>> offered = new LinkedHashMap<>();

    private Optional<String> used = Optional.empty();

    /** The line whose members are being found. */
    private String chosen = "";

    private int depth;

    Lines(Values values, Elements elements, Remarks remarks) {

        this.values = values;
        this.elements = elements;
        this.remarks = remarks;
    }

    @Override
    public Map<String, Supplier<List<Occurrence>>> lines() {
        return offered;
    }

    @Override
    public Optional<String> used() {
        return used;
    }

    @Override
    public double length(Definition element) {
        return elements.length(element);
    }

    @Override
    public boolean fixesPositions() {
        return true;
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
        Supplier<List<Member>> parsed = () -> {
            if (undecided.isPresent()) {
                throw undecided.get();
            }
            values.spend(members.length(), place);
            return Member.parse(members.replace(' ', ',').replace('+', ','), place);
        };
        lines.put(name, new Line(parameters, parsed, place));
        if (parameters.isEmpty()) {
            offer(name, name, Optional.empty(), place);
        }
    }

    void define(Sequence sequence) {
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
        offered.remove(name);
    }

    /** Warns whoever uses a line or sequence. */
    void remark(String name, Remark remark) {
        remarksByLine.computeIfAbsent(name, any -> new LinkedHashSet<>()).add(remark);
    }

    /** Makes a line the default. A range of it goes by a name of its own, so that the whole can still be asked for. */
    void use(String name, Optional<String> range, String place) {
        String label = range.map(part -> name + ", range=" + part).orElse(name);
        if (range.isPresent() || !offered.containsKey(name)) {
            offer(label, name, range, place);
        }
        if (lines.containsKey(name)) {
            inUse.add(name);
        }
        AlignmentErrors old = errors.remove(name);
        if (old != null && !old.isEmpty()) {
            remark(name, new Remark("USE clears the errors and corrections of a line, as in MAD-X: %s.", name, place));
        }
        used = Optional.of(label);
    }

    /** Those of a line in use. */
    AlignmentErrors errors(String name) {
        return errors.computeIfAbsent(name, any -> new AlignmentErrors(name, this, values));
    }

    private void offer(String label, String name, Optional<String> range, String place) {
        offered.put(label, () -> occurrences(name, range, place));
    }

    /** The sequence of a name, to be edited. A line turns into one. */
    Sequence editable(String name, String place) {
        Sequence sequence = sequences.get(name);
        if (sequence != null) {
            return sequence;
        }
        Sequence made = new Sequence(name, place, values);
        made.attempt(() -> fill(made));
        if (lines.remove(name) != null) {
            sequences.put(name, made);
        }
        return made;
    }

    Layout layout(String name, String place) {
        return deeper(name, place, () -> {
            remarksByLine.getOrDefault(name, Set.of()).forEach(values::remark);
            Sequence sequence = sequences.get(name);
            if (sequence == null) {
                sequence = new Sequence(name, place, values);
                fill(sequence);
            }
            return new Layout(sequence, this, values);
        });
    }

    /** Of an element, along the orbit. */
    double length(Slot slot) {
        return slot.kind() == Kind.GAP
                ? Double.parseDouble(slot.name().substring(GAP.length()))
                : length(elements.used(slot.name(), slot.place()));
    }

    private <T> T deeper(String name, String place, Supplier<T> work) {
        if (depth >= DEEPEST) {
            throw Member.tooDeep(name, DEEPEST, place);
        }
        depth++;
        try {
            return work.get();
        } finally {
            depth--;
        }
    }

    /** Puts the members of the line of its name into a sequence, end to end. */
    private void fill(Sequence sequence) {
        if (!lines.containsKey(sequence.name)) {
            throw remarks.undefined(
                    sequence.place,
                    "There is no line or sequence " + TextFile.quote(sequence.name) + ".",
                    "Define it, or correct its name.");
        }
        double end = 0;
        for (Node node : expand(sequence.name, Map.of(), sequence.place)) {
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
        List<Member> given = bracket < 0 ? List.of() : Member.parse(member.substring(bracket), place);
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
    private List<Node> expand(List<Member> members, Map<String, List<Node>> arguments, String place) {
        List<Node> nodes = new ArrayList<>();
        for (Member member : members) {
            List<Node> once = member.name().isEmpty()
                    ? deeper("(...)", place, () -> expand(member.members(), arguments, place))
                    : expand(member.name(), arguments, place);
            member.append(once, nodes, place);
            values.spend(1 + Math.max(1, member.count()) * once.size(), place);
        }
        return nodes;
    }

    /** The elements among the nodes, with drifts between them. */
    private List<Node> withGaps(List<Node> nodes) {
        List<Node> filled = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            Node before = nodes.get(Math.max(0, i - 1));
            double gap = i == 0 ? 0 : node.start() - before.start() - before.length();
            Slot slot = node.slot();
            if (gap < -LEAST_GAP) {
                throw TextFile.fault(
                        (slot.kind() == Kind.BOUNDARY ? before.slot() : slot).place(),
                        TextFile.quote(before.slot().name()) + " and " + TextFile.quote(slot.name()) + " overlap by "
                                + Dimension.LENGTH.format(-gap) + ", or are out of order.",
                        ("Correct AT or L. " + String.join(" ", remarks.sentences())).strip());
            }
            if (gap > LEAST_GAP) {
                filled.add(new Node(new Slot(GAP + gap, Kind.GAP, 0, slot.place()), node.start() - gap / 2, gap));
            }
            if (slot.kind() != Kind.BOUNDARY) {
                filled.add(node);
            }
        }
        return filled;
    }

    private List<Occurrence> occurrences(String name, Optional<String> range, String place) {
        chosen = name;
        Layout layout = layout(name, place);
        List<Node> all = layout.flattened();
        IdentityHashMap<Node, Map<String, DoubleSupplier>> misaligned =
                errors(name).of(all);
        List<Node> nodes =
                withGaps(range.map(part -> Layout.range(all, part, place)).orElse(all));
        range.ifPresent(part -> remarks.add(
                new Remark("USE cuts the line to the range %s. Name the line to get all of it.", part, place)));
        double share =
                range.isEmpty() ? 1 : nodes.stream().mapToDouble(Node::length).sum() / layout.length();
        Member.requireFew(nodes.size(), place);
        List<Occurrence> line = new ArrayList<>();
        Map<String, Definition> shared = new HashMap<>();
        for (Node node : nodes) {
            Map<String, DoubleSupplier> error = misaligned.getOrDefault(node, Map.of());
            boolean isDisplaced = !node.slot().displacement().isEmpty();
            String label = node.slot().name() + (isDisplaced ? "@" + (line.size() + 1) : "");
            Definition definition = error.isEmpty()
                    ? shared.computeIfAbsent(label, any -> definition(node, error, share))
                    : definition(node, error, share);
            line.add(new Occurrence(label, definition, false));
        }
        return line;
    }

    /** A cavity's HARMON counts wavelengths in the whole ring, of which a range has only a share. */
    private Definition definition(Node node, Map<String, DoubleSupplier> error, double share) {
        Slot slot = node.slot();
        if (slot.kind() == Kind.GAP) {
            return Definition.drift(Madx.type("DRIFT").orElseThrow(), node.length(), slot.place());
        }
        Definition stated = elements.used(slot.name(), slot.place());
        Definition displaced = stated.with(slot.displacement());
        Map<String, DoubleSupplier> sums = new HashMap<>();
        // The DX of a TRANSLATION is its strength, which no displacement changes.
        if (!stated.is("TRANSLATION")) {
            error.forEach((key, added) -> sums.put(key, () -> displaced.get(key) + added.getAsDouble()));
        }
        Definition placed = displaced.with(sums);
        placed.values().computeIfPresent("harmon", (key, harmon) -> () -> share * harmon.getAsDouble());
        return placed;
    }
}
