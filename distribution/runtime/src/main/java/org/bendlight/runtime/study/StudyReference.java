package org.bendlight.runtime.study;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Inspection;
import org.bendlight.runtime.settings.Binder;
import org.bendlight.runtime.settings.Spelling;
import org.bendlight.runtime.settings.Units;
import org.bendlight.runtime.variant.Factor;
import org.bendlight.runtime.variant.Variant;

/** What the variants are compared with. */
sealed interface StudyReference {
    /** The reference of one variant. It has no table if it is a variant that gave none. */
    record Match(String name, Optional<Table> table) {
        static Match of(StudyEntry entry) {
            return new Match(entry.variant.name(), entry.table);
        }

        static Optional<Match> withPicks(List<Integer> picks, List<StudyEntry> all) {
            return all.stream()
                    .filter(entry -> entry.variant.picks().equals(picks))
                    .findFirst()
                    .map(Match::of);
        }
    }

    /** The reference of a variant that has a table; empty if there is none. */
    Optional<Match> match(StudyEntry entry, List<StudyEntry> all, TableMetric metric);

    /** Whether it is none of the variants, so that their errors are true ones. */
    default boolean isIndependent() {
        return true;
    }

    default Optional<Variant> extraRun() {
        return Optional.empty();
    }

    default Optional<Table> file() {
        return Optional.empty();
    }

    /** The best-resolved variant among those of the same physics. */
    record Finest() implements StudyReference {
        @Override
        public Optional<Match> match(StudyEntry entry, List<StudyEntry> all, TableMetric metric) {
            List<StudyEntry> peers = all.stream()
                    .filter(other -> other.table.isPresent() && other.physics.equals(entry.physics))
                    .toList();
            return peers.size() < 2 ? Optional.empty() : Optional.of(Match.of(finest(peers, metric)));
        }

        /**
         * An estimate of the error ranks first, since a solver that chose its own resolution has no keys to show for it. Without
         * one, the mesh decides, and then the place in the list.
         */
        private static StudyEntry finest(List<StudyEntry> peers, TableMetric metric) {
            List<StudyEntry> estimated = peers.stream()
                    .filter(peer -> !Double.isNaN(metric.ownError(peer.table.orElseThrow())))
                    .toList();
            List<StudyEntry> candidates = estimated.isEmpty() ? peers : estimated;
            List<String> keys = StudyEntry.differing(candidates);
            return Collections.min(
                    Lists.reverse(candidates),
                    Comparator.<StudyEntry>comparingDouble(peer -> peer.spacing(keys))
                            .thenComparingDouble(peer -> metric.ownError(peer.table.orElseThrow())));
        }

        @Override
        public boolean isIndependent() {
            return false;
        }
    }

    /** The variant with these choices, by the index of their factor. In the other factors it is like the one that it judges. */
    record Named(Map<Integer, Integer> picks) implements StudyReference {
        @Override
        public Optional<Match> match(StudyEntry entry, List<StudyEntry> all, TableMetric metric) {
            List<Integer> wanted = new ArrayList<>(entry.variant.picks());
            picks.forEach(wanted::set);
            return Match.withPicks(wanted, all);
        }

        @Override
        public boolean isIndependent() {
            return false;
        }
    }

    /** One more run of the case, with its own changes. */
    record Extra(Optional<Variant> extraRun) implements StudyReference {
        @Override
        public Optional<Match> match(StudyEntry entry, List<StudyEntry> all, TableMetric metric) {
            return Match.withPicks(List.of(), all);
        }
    }

    /** A table from a file. */
    record Given(Optional<Table> file) implements StudyReference {
        @Override
        public Optional<Match> match(StudyEntry entry, List<StudyEntry> all, TableMetric metric) {
            return file.map(table -> new Match(table.name(), file));
        }
    }

    /** One exact, real value for every row. */
    record Constant(double value) implements StudyReference {
        @Override
        public Optional<Match> match(StudyEntry entry, List<StudyEntry> all, TableMetric metric) {
            Table own = entry.table.orElseThrow();
            Table exact = metric.with(
                    own,
                    name -> DoubleStream.generate(() -> name.startsWith("im_") ? 0 : value)
                            .limit(own.rows())
                            .toArray());
            return Optional.of(new Match(Dimension.NONE.format(value), Optional.of(exact)));
        }
    }

    static StudyReference read(CaseNode node, List<Factor> factors, Catalog catalog) {
        if (node.kind() != CaseNode.Kind.MAP) {
            return node.kind() == CaseNode.Kind.VALUE && node.text().matches("(?i).*\\.csv")
                    ? given(node, catalog)
                    : named(node, factors);
        }
        Binder.requireKnown(node, List.of("variant", "set", "file", "value"));
        if (node.children().size() != 1) {
            throw node.fault("A reference is one of variant, set, file and value.", "Keep exactly one.");
        }
        CaseNode only = node.children().get(0);
        return switch (CaseNode.fold(only.name())) {
            case "variant" -> named(only, factors);
            case "file" -> given(only, catalog);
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

    private static StudyReference given(CaseNode node, Catalog catalog) {
        try {
            List<Column> columns = Inspection.table(catalog, node.file()).stream()
                    .map(column ->
                            new Column(CaseNode.fold(column.name()), column.label(), column.unit(), column.values()))
                    .toList();
            return new Given(Optional.of(new Table(String.valueOf(node.file().getFileName()), "", columns, List.of())));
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
        return new Extra(Optional.of(new Variant("the reference", List.of(), changes)));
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
