package org.bendlight.io.lattice.madx;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.line.Remark;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.lattice.madx.Layout.Node;

/** The errors that a MAD-X file gives the line in use. As in MAD-X they belong to its occurrences of elements, until it is used anew. */
final class AlignmentErrors {
    /** The other keys of EALIGN concern what monitors read. */
    private static final List<String> KEYS = List.of("dx", "dy", "ds", "dphi", "dtheta", "dpsi", "arex", "arey");

    private final String name;
    private final Lines lines;
    private final Values values;

    /** The line's nodes as the first EALIGN finds them. */
    private final List<Node> nodes = new ArrayList<>();

    private final Map<String, Map<String, DoubleSupplier>> byOccurrence = new HashMap<>();

    /** The commands that would change the line, and are left out. */
    final Set<Remark> remarks = new LinkedHashSet<>();

    AlignmentErrors(String name, Lines lines, Values values) {
        this.name = name;
        this.lines = lines;
        this.values = values;
    }

    boolean isEmpty() {
        return byOccurrence.isEmpty() && remarks.isEmpty();
    }

    /** Carries out an EALIGN, which replaces the earlier errors of an element unless it {@code adds}. */
    void align(Command command, Selection selection, boolean adds) {
        try {
            assign(command, selection, adds);
        } catch (BadInputException fault) {
            remarks.add(command.remark("%s cannot be carried out. " + fault.problem())
                    .unlessIgnored("ealign"));
        }
    }

    private void assign(Command command, Selection selection, boolean adds) {
        if (nodes.isEmpty()) {
            nodes.addAll(values.gather(new HashSet<>(), () -> lines.layout(name, command.place()))
                    .flattened());
        }
        Map<String, DoubleSupplier> errors = new HashMap<>();
        values.of(command).forEach((key, value) -> {
            if (KEYS.contains(key)) {
                errors.put(key, ignorable(value));
            } else if (!key.matches("m(red?|scal)[xy]")) {
                throw BadInputException.atKey("file", "It has no attribute " + key + ".", "");
            }
        });
        // An EALIGN that MAD-X may not run would leave the earlier errors.
        values.undecided().ifPresent(reason -> errors.put("dx", ignorable(Syntax.failing(reason))));
        List<String> labels = Layout.labels(nodes.stream().map(Node::slot).toList());
        for (int i : selection.indices(nodes).toArray()) {
            byOccurrence.merge(labels.get(i), errors, (old, given) -> adds ? sum(old, given) : given);
        }
    }

    private static DoubleSupplier ignorable(DoubleSupplier error) {
        return () -> {
            try {
                return error.getAsDouble();
            } catch (BadInputException unknown) {
                throw BadInputException.atKey(
                        "file", unknown.problem(), "Give EALIGN numbers, or go on without it with ignore: [EALIGN].");
            }
        };
    }

    private Map<String, DoubleSupplier> sum(Map<String, DoubleSupplier> first, Map<String, DoubleSupplier> second) {
        Map<String, DoubleSupplier> sum = new HashMap<>(first);
        second.forEach((key, term) ->
                sum.merge(key, term, (old, added) -> values.frozen(() -> old.getAsDouble() + added.getAsDouble())));
        return sum;
    }

    /** For each node of the whole line, its errors by attribute. */
    IdentityHashMap<Node, Map<String, DoubleSupplier>> of(List<Node> line) {
        remarks.forEach(values::remark);
        IdentityHashMap<Node, Map<String, DoubleSupplier>> found = new IdentityHashMap<>();
        List<String> labels = Layout.labels(
                byOccurrence.isEmpty()
                        ? List.of()
                        : line.stream().map(Node::slot).toList());
        for (int i = 0; i < labels.size(); i++) {
            found.put(line.get(i), byOccurrence.getOrDefault(labels.get(i), Map.of()));
        }
        return found;
    }
}
