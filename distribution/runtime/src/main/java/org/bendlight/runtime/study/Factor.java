package org.bendlight.runtime.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.YamlWriter;
import org.bendlight.runtime.settings.Binder;
import org.bendlight.runtime.wiring.Wiring;

/** One entry of {@code study.vary}: keys that change together, and their choices. */
record Factor(List<String> keys, List<Choice> choices) {
    /**
     * One value for each key.
     *
     * @param label the name that the case gives it, or else its values as text
     */
    record Choice(String label, boolean named, List<CaseNode> values) {
        /** The values with every number left out. Choices of one resolution series agree in this. */
        String words() {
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

    static Factor read(CaseNode entry) {
        Binder.requireKnown(entry, List.of("key", "values", "names"));
        List<String> keys =
                required(entry, "key").items().stream().map(Factor::path).toList();
        List<CaseNode> values = required(entry, "values").items();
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
        for (CaseNode value : values) {
            List<CaseNode> each = keys.size() == 1 ? List.of(value) : value.items();
            if (each.size() != keys.size()) {
                throw value.fault(
                        "This does not have one value for each of the " + keys.size() + " keys.",
                        "Write a list, with ~ for a key that is to be absent.");
            }
            String label = names.isEmpty()
                    ? each.stream()
                            .filter(node -> keys.size() == 1 || !node.isEmpty())
                            .map(Factor::text)
                            .collect(Collectors.joining(" "))
                    : names.get(choices.size());
            if (choices.stream().anyMatch(choice -> choice.label().equalsIgnoreCase(label))) {
                throw value.fault("'" + label + "' stands twice.", "Keep one, or tell them apart with 'names'.");
            }
            choices.add(new Choice(label, !names.isEmpty(), each));
        }
        return new Factor(keys, choices);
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

    static String path(String key, CaseNode place) {
        return CaseFile.path(key)
                .filter(path -> !within(path, Wiring.STUDY))
                .orElseThrow(() -> place.fault(
                        "'" + key + "' is no key that can vary.", "Write it as for --set, such as beamline.0.radius."));
    }

    /** Whether a path is a key, or lies below it. */
    static boolean within(String path, String key) {
        return (path + ".").startsWith(key + ".");
    }

    static String text(CaseNode value) {
        return value.isEmpty()
                ? "none"
                : value.kind() == CaseNode.Kind.VALUE ? value.text() : YamlWriter.flow(value.plain());
    }

    /** A choice as part of a variant's name. A bare number needs its key to mean anything. */
    String describe(int index) {
        Choice choice = choices.get(index);
        return !choice.named() && keys.size() == 1 && choice.label().matches("[-+.\\d{].*|true|false|none")
                ? keys.get(0).replaceFirst(".*\\.(?=\\D)", "") + " " + choice.label()
                : choice.label();
    }
}
