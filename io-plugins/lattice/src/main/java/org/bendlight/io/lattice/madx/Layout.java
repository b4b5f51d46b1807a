package org.bendlight.io.lattice.madx;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.line.Member;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.lattice.madx.Sequence.Kind;
import org.bendlight.io.lattice.madx.Sequence.Slot;
import org.bendlight.io.text.TextFile;

/**
 * Where the members of a sequence are, with the present values of the variables. A member's centre lies at
 * AT + centre(FROM) + (1/2 − refer)·L, where refer is 0, 1/2 or 1 for ENTRY, CENTRE or EXIT.
 */
final class Layout {
    /** A member, with the position of its centre. */
    record Node(Slot slot, double centre, double length) {
        double start() {
            return centre - length / 2;
        }

        Node movedTo(double position) {
            return new Node(slot.movedTo(position), position, length);
        }
    }

    private final Sequence sequence;
    private final Values values;
    private final List<Slot> slots;
    private final double length;
    private final double[] lengths;
    private final double[] centres;
    private final boolean[] visited;
    private final Map<String, Integer> indices = new HashMap<>();
    private final Map<Integer, Layout> nested = new TreeMap<>();

    Layout(Sequence sequence, Lines lines, Values values) {
        sequence.requireSound();
        sequence.remarks.forEach(values::remark);
        this.sequence = sequence;
        this.values = values;
        slots = List.copyOf(sequence.slots);
        values.spend(4L * slots.size(), sequence.place);
        length = Syntax.finite(sequence.length.getAsDouble(), "L", sequence.place);
        lengths = new double[slots.size()];
        centres = new double[slots.size()];
        visited = new boolean[slots.size()];
        Arrays.fill(centres, Double.NaN);
        List<String> labels = labels(slots);
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            indices.put(labels.get(i), i);
            if (slot.kind() == Kind.NESTED) {
                Layout inner = lines.layout(slot.name(), slot.place());
                nested.put(i, inner);
                lengths[i] = inner.length;
            } else if (slot.kind() != Kind.BOUNDARY) {
                lengths[i] = lines.length(slot);
            }
        }
        for (int i = 0; i < slots.size(); i++) {
            place(i);
        }
    }

    /** NAME[n] for the nth occurrence of each name. */
    static List<String> labels(List<Slot> slots) {
        Map<String, Integer> counts = new HashMap<>();
        return slots.stream()
                .map(slot -> slot.name() + "[" + counts.merge(slot.name(), 1, Integer::sum) + "]")
                .toList();
    }

    private Optional<Integer> index(String name) {
        return switch (name) {
            case "#s" -> Optional.of(0);
            case "#e" -> Optional.of(slots.size() - 1);
            default -> Optional.ofNullable(indices.get(name.endsWith("]") ? name : name + "[1]"));
        };
    }

    /** The member that has a name, or the nested sequence that holds it. */
    private Optional<Integer> holder(String name) {
        return index(name).or(() -> {
            values.spend(nested.size(), sequence.place);
            return nested.entrySet().stream()
                    .filter(inner -> inner.getValue().holder(name).isPresent())
                    .map(Map.Entry::getKey)
                    .findFirst();
        });
    }

    /** Places a member after those that it counts from. There is no recursion, as each may count from the one before. */
    private void place(int member) {
        Deque<Integer> chain = new ArrayDeque<>();
        for (int link = member; Double.isNaN(centres[link]); ) {
            Slot slot = slots.get(link);
            if (visited[link]) {
                throw TextFile.fault(slot.place(), "FROM leads in a circle.", "Give one member a plain AT.");
            }
            visited[link] = true;
            chain.push(link);
            if (slot.from().isEmpty()) {
                break;
            }
            String from = slot.from().get();
            link = holder(from).orElseThrow(() -> absent("FROM", from, slot.place()));
        }
        for (int link : chain) {
            Slot slot = slots.get(link);
            double origin = slot.from().map(name -> centre(name).orElseThrow()).orElse(0.0);
            centres[link] = Syntax.finite(slot.at().getAsDouble(), "AT", slot.place())
                    + origin
                    + sequence.toCentre(lengths[link]);
        }
    }

    /** Of a member, also of a nested sequence's. */
    Optional<Double> centre(String name) {
        return holder(name).map(i -> {
            Layout inner = nested.get(i);
            return index(name).isPresent() || inner == null
                    ? centres[i]
                    : start(i, inner) + inner.centre(name).orElseThrow();
        });
    }

    /** Where a nested sequence starts. Its REFPOS goes before the REFER of this one. */
    private double start(int member, Layout inner) {
        if (inner.sequence.refpos.isEmpty()) {
            return centres[member] - inner.length / 2;
        }
        String refpos = inner.sequence.refpos.get();
        double anchor = inner.centre(refpos).orElseThrow(() -> absent("REFPOS", refpos, inner.sequence.place));
        return centres[member] - sequence.toCentre(inner.length) - anchor;
    }

    private static BadInputException absent(String key, String name, String place) {
        return TextFile.fault(
                place, key + " names " + TextFile.quote(name) + ", which is not in the sequence.", "Correct it.");
    }

    double length() {
        return length;
    }

    /** The members as they are stated. */
    List<Node> nodes() {
        return IntStream.range(0, slots.size())
                .mapToObj(i -> new Node(slots.get(i), centres[i], lengths[i]))
                .toList();
    }

    /** The members, with those of nested sequences in the place of these, each at the fixed position of its centre. */
    List<Node> flattened() {
        List<Node> nodes = new ArrayList<>();
        flatten(0, nodes);
        return nodes;
    }

    private void flatten(double origin, List<Node> nodes) {
        values.spend(slots.size(), sequence.place);
        for (int i = 0; i < slots.size(); i++) {
            Layout inner = nested.get(i);
            if (inner != null) {
                inner.flatten(origin + start(i, inner), nodes);
            } else {
                double centre = origin + centres[i];
                nodes.add(new Node(slots.get(i).movedTo(centre), centre, lengths[i]));
            }
        }
        Member.requireFew(nodes.size(), sequence.place);
    }

    /** The index of NAME, NAME[2], #S or #E among some nodes; −1 if it is not there. */
    static int find(List<Node> nodes, String label) {
        if (label.startsWith("#s") || label.startsWith("#e")) {
            return label.startsWith("#s") ? 0 : nodes.size() - 1;
        }
        boolean counted = label.matches("[^\\[]*\\[\\d{1,9}]");
        String name = counted ? label.substring(0, label.indexOf('[')) : label;
        int left = counted ? Integer.parseInt(label.substring(name.length() + 1, label.length() - 1)) : 1;
        for (int i = 0; i < nodes.size(); i++) {
            if (nodes.get(i).slot().name().equals(name) && --left == 0) {
                return i;
            }
        }
        return -1;
    }

    /** The nodes of a range FIRST/LAST, with both ends. */
    static List<Node> range(List<Node> nodes, String range, String place) {
        int slash = range.indexOf('/');
        int first = find(nodes, slash < 0 ? range : range.substring(0, slash));
        int last = find(nodes, range.substring(slash + 1));
        if (first < 0 || last < first) {
            throw TextFile.fault(
                    place,
                    "The range " + TextFile.quote(range) + " is not in the line, or runs backwards.",
                    "Write FIRST/LAST, where each is a name, NAME[2], #S or #E.");
        }
        return nodes.subList(first, last + 1);
    }
}
