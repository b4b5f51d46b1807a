package org.bendlight.io.lattice.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.file.MadxLayout.Node;

/** The errors that a MAD-X file gives the line in use. As in MAD-X they belong to its occurrences of elements, until it is used anew. */
final class MadxErrors {
    /** The other keys of EALIGN concern what monitors read. */
    private static final List<String> KEYS = List.of("dx", "dy", "ds", "dphi", "dtheta", "dpsi", "arex", "arey");

    private final MadxValues values;
    private final Supplier<List<Node>> expansion;

    /** The line's nodes as the first EALIGN finds them. */
    private final List<Node> nodes = new ArrayList<>();

    private final Map<String, Map<String, DoubleSupplier>> byOccurrence = new HashMap<>();

    /** The commands that would change the line, and are left out. */
    final Set<Remark> remarks = new LinkedHashSet<>();

    MadxErrors(MadxValues values, Supplier<List<Node>> expansion) {
        this.values = values;
        this.expansion = expansion;
    }

    boolean isEmpty() {
        return byOccurrence.isEmpty() && remarks.isEmpty();
    }

    /** Carries out an EALIGN, which replaces the earlier errors of an element unless it {@code adds}. */
    void align(MadxCommand command, MadxSelection selection, boolean adds) {
        if (nodes.isEmpty()) {
            values.gather(new LinkedHashSet<>(), () -> nodes.addAll(expansion.get()));
        }
        Map<String, DoubleSupplier> errors = new HashMap<>();
        command.attributes().forEach((key, value) -> {
            if (KEYS.contains(key)) {
                errors.put(key, ignorable(values.of(value.text(), false, command.place())));
            } else if (!key.matches("m(red?|scal)[xy]")) {
                throw BadInputException.atKey("file", "It has no attribute " + key + ".", "");
            }
        });
        // An EALIGN that MAD-X may not run would leave the earlier errors.
        values.undecided().ifPresent(reason -> errors.put("dx", ignorable(MadxValues.failing(reason))));
        Set<Node> picked = Collections.newSetFromMap(new IdentityHashMap<>());
        picked.addAll(selection.of(nodes));
        List<String> labels = occurrences(nodes);
        for (int i = 0; i < nodes.size(); i++) {
            if (picked.contains(nodes.get(i))) {
                byOccurrence.merge(labels.get(i), errors, (old, given) -> adds ? sum(old, given) : given);
            }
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

    private static List<String> occurrences(List<Node> nodes) {
        Map<String, Integer> counts = new HashMap<>();
        List<String> labels = new ArrayList<>();
        for (Node node : nodes) {
            labels.add(node.slot().name() + "[" + counts.merge(node.slot().name(), 1, Integer::sum) + "]");
        }
        return labels;
    }

    /** The errors of those nodes of the whole line that have any, by attribute. */
    Map<Node, Map<String, DoubleSupplier>> of(List<Node> line) {
        remarks.forEach(values::remark);
        Map<Node, Map<String, DoubleSupplier>> found = new IdentityHashMap<>();
        List<String> labels = byOccurrence.isEmpty() ? List.of() : occurrences(line);
        for (int i = 0; i < labels.size(); i++) {
            Map<String, DoubleSupplier> errors = byOccurrence.get(labels.get(i));
            if (errors != null) {
                found.put(line.get(i), errors);
            }
        }
        return found;
    }
}
