package org.bendlight.runtime.casefile;

import java.io.StringReader;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.bendlight.runtime.messages.RefusedException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * Builds a configuration tree from YAML's parse events. Commons Configuration's own reader would lose line numbers,
 * flatten nested lists and read {@code 010} as 8. Here every value stays text, and no object is ever constructed.
 */
final class YamlReader {
    static final int MAX_DEPTH = 20;
    static final int MAX_NODES = 200_000;

    private final Iterator<Event> events;
    private final IntFunction<String> origin;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int nodes;
    private int deepest;
    private int line = 1;

    private record Anchored(ImmutableNode node, int size, int height) {}

    private YamlReader(String text, IntFunction<String> origin) {
        this.events =
                new Yaml(new LoaderOptions()).parse(new StringReader(text)).iterator();
        this.origin = origin;
    }

    /** Reads one document into a node called {@code name}. {@code origin} describes a line for messages. */
    static ImmutableNode read(String text, String name, IntFunction<String> origin) {
        YamlReader reader = new YamlReader(text, origin);
        try {
            return reader.document(name);
        } catch (MarkedYAMLException e) {
            Mark start = e.getContextMark();
            String context =
                    start == null ? "" : " (" + e.getContext() + " that starts on line " + (start.getLine() + 1) + ")";
            throw new RefusedException(
                    origin.apply(
                            e.getProblemMark() == null
                                    ? reader.line
                                    : e.getProblemMark().getLine() + 1),
                    "This is not valid YAML: " + e.getProblem() + context + ".",
                    "Indent with spaces, put a space after each colon, and close every bracket and quote.");
        } catch (ReaderException e) {
            int at = Math.max(0, text.indexOf(e.getCodePoint()));
            throw new RefusedException(
                    origin.apply(1
                            + (int) text.substring(0, at)
                                    .chars()
                                    .filter(c -> c == '\n')
                                    .count()),
                    String.format(Locale.ROOT, "The character U+%04X cannot be in a text file.", e.getCodePoint()),
                    "Save the case as plain text.");
        } catch (YAMLException e) {
            throw reader.refusal("This is not valid YAML: " + e.getMessage(), "Save the case as plain YAML text.");
        }
    }

    private ImmutableNode document(String name) {
        next();
        if (!next().is(Event.ID.DocumentStart)) {
            return CaseNode.builder(name, CaseNode.Kind.EMPTY, origin.apply(1)).create();
        }
        Event first = next();
        ImmutableNode root = node(first, name, line, 0);
        next();
        while (next().is(Event.ID.DocumentStart)) {
            if (!(next() instanceof ScalarEvent rest) || !rest.getValue().isEmpty()) {
                throw refusal("A second YAML document starts here.", "Keep one case in each file.");
            }
            next();
        }
        return root;
    }

    private Event next() {
        Event event = events.next();
        line = event.getStartMark().getLine() + 1;
        return event;
    }

    private ImmutableNode node(Event event, String name, int keyLine, int depth) {
        if (event instanceof AliasEvent alias) {
            return expand(alias, depth).setName(name);
        }
        int nodesBefore = nodes;
        int deepestBefore = deepest;
        deepest = depth;
        grow(1, depth);
        String tag = event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag();
        if (tag != null) {
            throw refusal(
                    "The YAML tag '" + tag + "' is not allowed in a case.", "Remove it, and write the value itself.");
        }
        String where = origin.apply(keyLine);
        ImmutableNode built;
        if (event instanceof ScalarEvent scalar) {
            built = scalar(scalar, name, where);
        } else {
            built = event.is(Event.ID.SequenceStart) ? list(name, where, depth) : map(name, where, depth);
        }
        String anchor = ((NodeEvent) event).getAnchor();
        if (anchor != null) {
            anchors.put(anchor, new Anchored(built, nodes - nodesBefore, deepest - depth));
        }
        deepest = Math.max(deepest, deepestBefore);
        return built;
    }

    private ImmutableNode expand(AliasEvent alias, int depth) {
        Anchored anchored = anchors.get(alias.getAnchor());
        if (anchored == null) {
            throw refusal(
                    "The alias '*" + alias.getAnchor() + "' refers to nothing that is complete before it.",
                    "Mark an earlier value with '&" + alias.getAnchor() + "'. A value cannot contain itself.");
        }
        grow(anchored.size(), depth + anchored.height());
        return anchored.node();
    }

    private void grow(int count, int depth) {
        nodes += count;
        deepest = Math.max(deepest, depth);
        if (depth > MAX_DEPTH) {
            throw refusal("The nesting is deeper than the limit of " + MAX_DEPTH + " levels.", "Check the brackets.");
        }
        if (nodes > MAX_NODES) {
            throw refusal(
                    "With its aliases expanded, the case passes the limit of " + MAX_NODES + " values.",
                    "Write long lists as {from, to, points}, and do not nest aliases.");
        }
    }

    private static ImmutableNode scalar(ScalarEvent event, String name, String where) {
        String text = event.getValue().strip();
        if (event.isPlain() && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"))) {
            return CaseNode.builder(name, CaseNode.Kind.EMPTY, where).create();
        }
        return CaseNode.builder(name, CaseNode.Kind.VALUE, where).value(text).create();
    }

    private ImmutableNode list(String name, String where, int depth) {
        ImmutableNode.Builder list = CaseNode.builder(name, CaseNode.Kind.LIST, where);
        int index = 0;
        for (Event item = next(); !item.is(Event.ID.SequenceEnd); item = next()) {
            list.addChild(node(item, Integer.toString(index++), line, depth + 1));
        }
        return list.create();
    }

    private ImmutableNode map(String name, String where, int depth) {
        Map<String, ImmutableNode> children = new LinkedHashMap<>();
        Map<String, Integer> lines = new HashMap<>();
        for (Event event = next(); !event.is(Event.ID.MappingEnd); event = next()) {
            if (!(event instanceof ScalarEvent scalar) || scalar.getTag() != null) {
                throw refusal("A key must be a plain word.", "Write key: value.");
            }
            String key = scalar.getValue().strip();
            int keyLine = line;
            Integer first = lines.putIfAbsent(CaseNode.fold(key), keyLine);
            if (first != null) {
                throw refusal(
                        "The key '" + key + "' is repeated; it first stands on line " + first + ".",
                        "Keep one of the two.");
            }
            ImmutableNode value = node(next(), key, keyLine, depth + 1);
            if (key.equals("<<")) {
                merge(value, children);
            } else {
                children.put(CaseNode.fold(key), value);
            }
        }
        return CaseNode.builder(name, CaseNode.Kind.MAP, where)
                .addChildren(children.values())
                .create();
    }

    /** YAML's merge key: keys written in the map itself win. */
    private void merge(ImmutableNode value, Map<String, ImmutableNode> children) {
        for (CaseNode source : new CaseNode(value, "").items()) {
            if (source.kind() != CaseNode.Kind.MAP) {
                throw refusal("'<<' merges sections, not " + source.shape() + ".", "Write <<: *NAME.");
            }
            source.children().forEach(child -> children.putIfAbsent(CaseNode.fold(child.name()), child.raw()));
        }
    }

    private RefusedException refusal(String problem, String remedy) {
        return new RefusedException(origin.apply(line), problem, remedy);
    }
}
