package org.bendlight.runtime.variant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.settings.Samples;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.casefile.YamlWriter;
import org.bendlight.runtime.settings.Binder;
import org.bendlight.runtime.settings.Units;

/** One entry of {@code study.vary}: keys that change together, and their choices. */
public record Factor(List<String> keys, List<Choice> choices) {
    /** The most variants of a study, and so the most points of a range. */
    public static final int MOST_VARIANTS = 1000;

    private static final List<String> RANGE = List.of("from", "to", "points", Range.LOGARITHMIC);

    /**
     * One value for each key.
     *
     * @param label the name that the case gives it, or else its values as text
     */
    public record Choice(String label, boolean named, List<CaseNode> values) {
        /** The values with every number left out. Choices of one resolution series agree in this. */
        public String words() {
            return values.stream().map(Choice::words).toList().toString();
        }

        private static String words(CaseNode node) {
            return node.kind() == CaseNode.Kind.VALUE
                    ? CaseNode.fold(node.text()).replaceFirst("^[+-]?\\.?\\d.*", "")
                    : node.children().stream()
                            .map(Choice::words)
                            .sorted()
                            .toList()
                            .toString();
        }
    }

    public static Factor read(CaseNode entry, KeyTypes types) {
        Binder.requireKnown(
                entry,
                Stream.concat(Stream.of("key", "values", "names"), RANGE.stream())
                        .toList());
        List<String> keys = keys(entry);
        boolean inline = RANGE.stream().anyMatch(key -> entry.child(key).isPresent());
        if (inline && entry.child("values").isPresent()) {
            throw entry.nearest("values").fault("Both values and a range are given.", "Keep one of the two.");
        }
        // For a key that itself takes {from, to, points}, such a section is one value.
        Optional<CaseNode> range = inline
                ? Optional.of(entry.without(List.of("key", "names")))
                : entry.child("values")
                        .filter(node -> node.child("points").isPresent()
                                && node.child("from").or(() -> node.child("to")).isPresent()
                                && !types.of(keys.get(0)).contains(Samples.class));
        List<List<CaseNode>> values =
                range.map(section -> points(section, keys, types)).orElseGet(() -> listed(entry, keys));
        List<String> names = entry.child("names").map(CaseNode::items).orElse(List.of()).stream()
                .map(CaseNode::text)
                .toList();
        if (!names.isEmpty() && names.size() != values.size()) {
            throw entry.nearest("names")
                    .fault(
                            "There are " + names.size() + " names for " + values.size() + " values.",
                            "Give one name for each value.");
        }
        List<Choice> choices = new ArrayList<>();
        for (List<CaseNode> each : values) {
            String label = names.isEmpty()
                    ? each.stream()
                            .filter(node -> keys.size() == 1 || !node.isEmpty())
                            .map(Factor::text)
                            .collect(Collectors.joining(" "))
                    : names.get(choices.size());
            if (choices.stream().anyMatch(choice -> choice.label().equalsIgnoreCase(label))) {
                throw each.get(0).fault("'" + label + "' stands twice.", "Keep one, or tell them apart with 'names'.");
            }
            choices.add(new Choice(label, !names.isEmpty(), each));
        }
        return new Factor(keys, choices);
    }

    /** Those of an entry, which change together. */
    public static List<String> keys(CaseNode entry) {
        return required(entry, "key").items().stream().map(Factor::path).toList();
    }

    private static List<List<CaseNode>> listed(CaseNode entry, List<String> keys) {
        List<List<CaseNode>> values = new ArrayList<>();
        for (CaseNode value : required(entry, "values").items()) {
            values.add(keys.size() == 1 ? List.of(value) : value.items());
            if (values.get(values.size() - 1).size() != keys.size()) {
                throw value.fault(
                        "This does not have one value for each of the " + keys.size() + " keys.",
                        "Write a list, with ~ for a key that is to be absent.");
            }
        }
        return values;
    }

    /** Points that round to the same whole numbers count once. */
    private static List<List<CaseNode>> points(CaseNode section, List<String> keys, KeyTypes types) {
        Binder.requireKnown(section, RANGE);
        List<Range> ranges = Range.read(section, keys, types);
        double count =
                section.child("points").map(node -> Units.number(node.text())).orElse(Double.NaN);
        if (!(count >= 2 && count <= MOST_VARIANTS && count == Math.rint(count))) {
            throw section.nearest("points")
                    .fault(
                            "The range has no usable number of points.",
                            "Give points, from 2 to " + MOST_VARIANTS + ".");
        }
        Map<List<String>, List<CaseNode>> points = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            double share = i / (count - 1);
            List<CaseNode> values =
                    ranges.stream().map(range -> range.at(share)).toList();
            points.putIfAbsent(values.stream().map(CaseNode::text).toList(), values);
        }
        return List.copyOf(points.values());
    }

    private static CaseNode required(CaseNode entry, String key) {
        return entry.child(key)
                .filter(node -> !node.items().isEmpty())
                .orElseThrow(() -> entry.fault(
                        "The key '" + key + "' is missing or empty.",
                        "Write {key: stepper.type, values: [rk4, pade]}."));
    }

    private static String path(CaseNode key) {
        return path(key.text(), key);
    }

    public static String path(String key, CaseNode place) {
        return CaseFile.path(key)
                .filter(path -> !within(path, Sections.STUDY) && !within(path, Sections.OPTIMISE))
                .orElseThrow(() -> place.fault(
                        "'" + key + "' is no key that can vary.", "Write it as for --set, such as beamline.0.radius."));
    }

    /** Whether a path is a key, or lies below it. */
    public static boolean within(String path, String key) {
        return (path + ".").startsWith(key + ".");
    }

    public static String text(CaseNode value) {
        return value.isEmpty()
                ? "none"
                : value.kind() == CaseNode.Kind.VALUE ? value.text() : YamlWriter.flow(value.plain());
    }

    /** The choices of some factors, which is how a variant or a curve is named. */
    public static String describe(List<Factor> factors, List<Integer> picks, IntPredicate shown) {
        return IntStream.range(0, factors.size())
                .filter(shown)
                .mapToObj(f -> factors.get(f).describe(picks.get(f)))
                .collect(Collectors.joining(", "));
    }

    /** A choice as part of a variant's name. A bare number needs its key to mean anything. */
    public String describe(int index) {
        Choice choice = choices.get(index);
        return !choice.named() && keys.size() == 1 && choice.label().matches("[-+.\\d{].*|true|false|none")
                ? keys.get(0).replaceFirst(".*\\.(?=\\D)", "") + " " + choice.label()
                : choice.label();
    }
}
