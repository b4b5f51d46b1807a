package org.bendlight.runtime.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Inspection;
import org.bendlight.runtime.settings.Binder;
import org.bendlight.runtime.settings.Spelling;
import org.bendlight.runtime.settings.Units;

/** What the variants are compared with. */
sealed interface StudyReference {
    /** The best-resolved variant among those of the same physics. */
    record Finest() implements StudyReference {}

    /** The variant with these choices, by the index of their factor. In the other factors it is like the one that it judges. */
    record Named(Map<Integer, Integer> picks) implements StudyReference {}

    /** One more run of the case, with its own changes. */
    record Extra(Variant variant) implements StudyReference {}

    /** A table from a file. */
    record Given(Table table) implements StudyReference {}

    /** One exact value for every row. */
    record Constant(double value) implements StudyReference {}

    static StudyReference read(CaseNode node, List<Factor> factors, Catalog catalog) {
        if (node.kind() != CaseNode.Kind.MAP) {
            return node.kind() == CaseNode.Kind.VALUE && node.text().matches("(?i).*\\.csv")
                    ? file(node, catalog)
                    : named(node, factors);
        }
        Binder.requireKnown(node, List.of("variant", "set", "file", "value"));
        if (node.children().size() != 1) {
            throw node.fault("A reference is one of variant, set, file and value.", "Keep exactly one.");
        }
        CaseNode only = node.children().get(0);
        return switch (CaseNode.fold(only.name())) {
            case "variant" -> named(only, factors);
            case "file" -> file(only, catalog);
            case "set" -> extra(only);
            default -> {
                double value = Units.number(only.text());
                if (Double.isNaN(value)) {
                    throw only.fault(
                            "'" + only.text() + "' is no plain number.", "Give it in the unit of the compared column.");
                }
                yield new Constant(value);
            }
        };
    }

    private static StudyReference file(CaseNode node, Catalog catalog) {
        try {
            List<Column> columns = Inspection.table(catalog, node.file()).stream()
                    .map(column ->
                            new Column(CaseNode.fold(column.name()), column.label(), column.unit(), column.values()))
                    .toList();
            return new Given(new Table(String.valueOf(node.file().getFileName()), "", columns, List.of()));
        } catch (BadInputException fault) {
            throw node.fault(fault.problem(), fault.remedy());
        }
    }

    private static StudyReference extra(CaseNode node) {
        if (node.kind() != CaseNode.Kind.MAP) {
            throw node.fault(
                    "Keys with values belong here, not " + node.shape() + ".",
                    "Write set: {discretization: modal, tolerance: 1e-6}.");
        }
        Map<String, CaseNode> changes = new LinkedHashMap<>();
        node.children().forEach(child -> changes.put(Factor.path(child.name(), node), child));
        return new Extra(new Variant("the reference", List.of(), changes));
    }

    /** From labels, or from a section of keys and labels. */
    private static StudyReference named(CaseNode node, List<Factor> factors) {
        boolean keyed = node.kind() == CaseNode.Kind.MAP;
        Map<Integer, Integer> picks = new TreeMap<>();
        for (CaseNode item : keyed ? node.children() : node.items()) {
            String label = Factor.text(item);
            List<String> labels = new ArrayList<>();
            List<Map.Entry<Integer, Integer>> found = new ArrayList<>();
            for (int f = 0; f < factors.size(); f++) {
                Factor factor = factors.get(f);
                boolean meant = !keyed || factor.keys().contains(Factor.path(item.name(), node));
                for (int c = 0; meant && c < factor.choices().size(); c++) {
                    labels.add(factor.choices().get(c).label());
                    if (Stream.of(factor.choices().get(c).label(), factor.describe(c))
                            .anyMatch(label::equalsIgnoreCase)) {
                        found.add(Map.entry(f, c));
                    }
                }
            }
            if (found.size() != 1) {
                throw item.fault(
                        "'" + label + "' is the name of "
                                + (found.isEmpty() ? "no varied value" : "several varied values")
                                + (keyed ? " of this key." : "."),
                        labels.isEmpty() || !found.isEmpty()
                                ? "Write {KEY: VALUE}, with a key under 'vary'."
                                : Spelling.remedy(label, "names", labels));
            }
            picks.put(found.get(0).getKey(), found.get(0).getValue());
        }
        if (picks.isEmpty()) {
            throw node.fault("No variant is named.", "Give one of the varied values, or remove this key.");
        }
        return new Named(picks);
    }
}
