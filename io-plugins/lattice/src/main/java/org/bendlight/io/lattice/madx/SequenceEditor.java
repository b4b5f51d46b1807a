package org.bendlight.io.lattice.madx;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.bendlight.io.lattice.line.Remark;
import org.bendlight.io.lattice.madx.Layout.Node;
import org.bendlight.io.lattice.madx.Sequence.Kind;
import org.bendlight.io.lattice.madx.Sequence.Slot;
import org.bendlight.io.text.TextFile;

/** Carries out the commands between SEQEDIT and ENDEDIT, and EXTRACT. */
final class SequenceEditor {
    static final Set<String> COMMANDS = OtherCommands.words("flatten install move remove replace cycle reflect");

    private final Sequence sequence;
    private final Selection selection;
    private final Lines lines;
    private final Elements elements;
    private final Values values;

    /** The sequence's slots, each with the position that it had when it was last placed. */
    private final List<Node> nodes = new ArrayList<>();

    SequenceEditor(Sequence sequence, Selection selection, Lines lines, Elements elements, Values values) {
        this.selection = selection;
        this.sequence = sequence;
        this.lines = lines;
        this.elements = elements;
        this.values = values;
        sequence.attempt(() -> nodes.addAll(layout().nodes()));
    }

    private Layout layout() {
        return new Layout(sequence, lines, values);
    }

    void edit(Command command) {
        values.undecided().ifPresent(sequence::fail);
        sequence.attempt(() -> {
            values.spend(nodes.size() / 16, command.place());
            switch (command.name()) {
                case "flatten" -> replaceAll(layout().flattened());
                case "install" -> install(command);
                case "move" -> move(command);
                case "remove" -> chosen(command, "element").forEach(node -> nodes.remove(indexOf(node)));
                case "replace" -> replace(command);
                case "cycle" -> cycle(command);
                default -> reflect(command);
            }
            sequence.slots.clear();
            nodes.forEach(node -> sequence.slots.add(node.slot()));
        });
    }

    private int indexOf(Node node) {
        values.spend(nodes.size() / 64, sequence.place);
        return nodes.indexOf(node);
    }

    /** Of members at one position, the new one is the last unless LAST is false. */
    private void insert(Node node, Command command) {
        boolean last = command.flag("last").orElse(true);
        values.spend(nodes.size() / 64, command.place());
        int index = 1;
        while (index < nodes.size() - 1
                && (last
                        ? nodes.get(index).centre() <= node.centre()
                        : nodes.get(index).centre() < node.centre())) {
            index++;
        }
        nodes.add(index, node);
    }

    private void replaceAll(List<Node> centred) {
        nodes.clear();
        nodes.addAll(centred);

        sequence.refer = Sequence.CENTRE;
    }

    private void skip(Command command, String name) {
        values.remark(new Remark(
                command.title() + " is skipped, as in MAD-X, where it names what is not there: %s.",
                name,
                command.place()));
    }

    private List<Node> chosen(Command command, String key) {
        String name = command.required(key);
        if (name.equals("selected")) {
            return selection.of(nodes);
        }
        int index = Layout.find(nodes, name);
        if (index < 0 || nodes.get(index).slot().kind() == Kind.BOUNDARY) {
            skip(command, name);
            return List.of();
        }
        return List.of(nodes.get(index));
    }

    /** The centre of the member that FROM names. */
    private Optional<Double> origin(Command command) {
        if (command.word("from").isEmpty()) {
            return Optional.of(0.0);
        }
        String from = command.required("from");
        int index = Layout.find(nodes, from);
        Optional<Double> origin = index >= 0 ? Optional.of(nodes.get(index).centre()) : layout().centre(from);
        if (origin.isEmpty()) {
            skip(command, from);
        }
        return origin;
    }

    private DoubleSupplier number(Command command, String key) {
        return values.of(command.required(key), command.value(key).orElseThrow().deferred(), command.place());
    }

    /** A node whose AT, in the sense of the sequence's REFER, comes to a position. */
    private Node placed(Slot slot, double position) {
        double length = slot.kind() == Kind.NESTED
                ? lines.layout(slot.name(), slot.place()).length()
                : lines.length(slot);
        return new Node(slot, position + sequence.toCentre(length), length);
    }

    private double at(Node node) {
        return node.centre() - sequence.toCentre(node.length());
    }

    private void install(Command command) {
        String name = command.required("element");
        Optional<String> type = command.word("class");
        if (type.isPresent() && !elements.has(name)) {
            elements.define(name, new Command(type.get(), "", command.place()));
        }
        if (!elements.has(name)) {
            skip(command, name);
            return;
        }
        DoubleSupplier at = number(command, "at");
        Optional<String> from = command.word("from");
        if (from.equals(Optional.of("selected"))) {
            for (Node anchor : selection.of(nodes)) {
                double position = anchor.centre() + at.getAsDouble();
                insert(placed(new Slot(name, Kind.ELEMENT, position, command.place()), position), command);
            }
            return;
        }
        origin(command).ifPresent(origin -> {
            double position = origin + at.getAsDouble();
            insert(placed(new Slot(name, Kind.ELEMENT, at, from, Map.of(), command.place()), position), command);
            elements.set(name, "at", () -> position, Double.toString(position));
        });
    }

    private void move(Command command) {
        boolean relative = command.word("by").isPresent();
        double distance = number(command, relative ? "by" : "to").getAsDouble();
        Optional<Double> origin = relative ? Optional.of(0.0) : origin(command);
        if (relative && sequence.refer != Sequence.CENTRE) {
            unflattened(command);
        }
        for (Node node : origin.isPresent() ? chosen(command, "element") : List.<Node>of()) {
            double position = distance + (relative ? at(node) : origin.orElseThrow());
            nodes.remove(indexOf(node));
            insert(placed(node.slot().movedTo(position), position), command);
        }
    }

    private void replace(Command command) {
        String name = command.required("by");
        if (!elements.has(name)) {
            skip(command, name);
            return;
        }
        for (Node node : chosen(command, "element")) {
            Slot old = node.slot();
            Slot slot = new Slot(name, Kind.ELEMENT, old.at(), old.from(), old.displacement(), command.place());
            nodes.set(indexOf(node), placed(slot, at(node)));
        }
    }

    /** Here MAD-X itself takes centres for the values of AT, and leaves nested sequences as they are. */
    private void unflattened(Command command) {
        values.remark(new Remark(
                "The sequence was not flattened before %s, so MAD-X may place its elements otherwise. Add FLATTEN.",
                command.title(), command.place()));
    }

    private void flattenFor(Command command, boolean nestingMatters) {
        if (sequence.refer != Sequence.CENTRE
                || (nestingMatters && sequence.slots.stream().anyMatch(slot -> slot.kind() == Kind.NESTED))) {
            unflattened(command);
        }
        replaceAll(layout().flattened());
    }

    private void reflect(Command command) {
        flattenFor(command, true);
        double length = sequence.length.getAsDouble();
        List<Node> mirrored = moved(nodes, centre -> length - centre);
        Collections.reverse(mirrored);
        replaceAll(mirrored);
    }

    private void cycle(Command command) {
        flattenFor(command, false);
        int first = Layout.find(nodes, command.required("start"));
        if (first < 0) {
            skip(command, command.required("start"));
            return;
        }
        List<Node> turned = startingAt(nodes, first, sequence.length.getAsDouble());
        turned.add(0, boundary(sequence.name + "$start", 0, command));
        turned.add(boundary(sequence.name + "$end", sequence.length.getAsDouble(), command));
        replaceAll(turned);
    }

    private static Node boundary(String name, double position, Command command) {
        return new Node(new Slot(name, Kind.BOUNDARY, position, command.place()), position, 0);
    }

    private static List<Node> moved(List<Node> nodes, DoubleUnaryOperator centre) {
        List<Node> moved = new ArrayList<>();
        nodes.forEach(node -> moved.add(node.movedTo(centre.applyAsDouble(node.centre()))));
        return moved;
    }

    /** One turn of a ring, from the entrance of a member. */
    private static List<Node> startingAt(List<Node> ring, int first, double length) {
        double origin = ring.get(first).start();
        List<Node> turned = moved(ring.subList(first, ring.size()), centre -> centre - origin);
        turned.addAll(moved(ring.subList(0, first), centre -> centre - origin + length));
        return turned;
    }

    /** Defines the part of a sequence between two of its markers as a new one. */
    static void extract(Command command, Lines lines, Values values) {
        String source = command.required("sequence");
        Sequence part = new Sequence(command.word("newname").orElse(source + "_1"), command.place(), values);
        part.refpos = command.word("refpos");
        part.attempt(() -> {
            Layout layout = lines.layout(source, command.place());
            List<Node> ring = layout.flattened();
            int first = Layout.find(ring, command.required("from"));
            int last = Layout.find(ring, command.required("to"));
            if (first < 0 || last < 0) {
                throw TextFile.fault(
                        command.place(), "FROM or TO names no element of the sequence.", "Correct its name.");
            }
            List<Node> kept =
                    startingAt(ring, first, layout.length()).subList(0, Math.floorMod(last - first, ring.size()) + 1);
            kept.forEach(node -> part.slots.add(node.slot()));
            Node end = kept.get(kept.size() - 1);
            part.length = () -> end.start() + end.length();
            part.close();
        });
        lines.define(part);
    }
}
