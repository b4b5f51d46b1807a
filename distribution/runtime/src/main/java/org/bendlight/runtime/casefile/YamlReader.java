package org.bendlight.runtime.casefile;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.apache.commons.lang3.StringUtils;
import org.bendlight.runtime.messages.RefusedException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.composer.ComposerException;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Builds a configuration tree from the graph that SnakeYAML composes. Commons Configuration's own reader would lose line numbers,
 * flatten nested lists and read {@code 010} as 8. Here every value stays text, and no object is ever constructed.
 */
final class YamlReader {
    private static final int MAX_DEPTH = 20;
    private static final int MAX_NODES = 200_000;
    private static final String TOO_DEEP = "The nesting is deeper than the limit of " + MAX_DEPTH + " levels.";

    private final IntFunction<String> origin;
    private int nodes;

    /** The farthest line so far. While an alias is expanded, that is the alias's own. */
    private int line = 1;

    private YamlReader(IntFunction<String> origin) {
        this.origin = origin;
    }

    /** Reads one document. {@code origin} describes a line for messages. */
    static ImmutableNode read(String text, IntFunction<String> origin) {
        LoaderOptions limits = new LoaderOptions();
        limits.setNestingDepthLimit(MAX_DEPTH + 1);
        limits.setMaxAliasesForCollections(Integer.MAX_VALUE);
        limits.setTagInspector(tag -> true);
        Resolver allText = new Resolver() {
            @Override
            protected void addImplicitResolvers() {}
        };
        StreamReader stream = new StreamReader(text);
        try {
            return new YamlReader(origin).document(new Composer(new ParserImpl(stream, limits), allText, limits));
        } catch (MarkedYAMLException e) {
            Mark start = e.getContextMark();
            String context =
                    start == null ? "" : " (" + e.getContext() + " that starts on line " + (start.getLine() + 1) + ")";
            throw new RefusedException(
                    origin.apply(1
                            + (e.getProblemMark() == null
                                    ? stream.getLine()
                                    : e.getProblemMark().getLine())),
                    "This is not valid YAML: " + e.getProblem() + context + ".",
                    e instanceof ComposerException
                            ? "An alias *NAME needs an earlier value that is marked with &NAME."
                            : "Indent with spaces, put a space after each colon, and close every bracket and quote.");
        } catch (ReaderException e) {
            throw new RefusedException(
                    origin.apply(1
                            + StringUtils.countMatches(
                                    text.substring(0, Math.max(0, text.indexOf(e.getCodePoint()))), '\n')),
                    String.format(Locale.ROOT, "The character U+%04X cannot be in a text file.", e.getCodePoint()),
                    "Save the case as plain text.");
        } catch (YAMLException e) {
            String problem = String.valueOf(e.getMessage()).startsWith("Nesting")
                    ? TOO_DEEP
                    : "This is not valid YAML: " + e.getMessage();
            throw new RefusedException(origin.apply(stream.getLine() + 1), problem, "Check the brackets.");
        }
    }

    private ImmutableNode document(Composer composer) {
        if (!composer.checkNode()) {
            return CaseNode.builder("", CaseNode.Kind.EMPTY, origin.apply(1)).create();
        }
        Node first = composer.getNode();
        ImmutableNode root = tree(first, "", reach(first), 0);
        while (composer.checkNode()) {
            Node rest = composer.getNode();
            if (!(rest instanceof ScalarNode scalar && scalar.getValue().isEmpty())) {
                reach(rest);
                throw refusal("A second YAML document starts here.", "Keep one case in each file.");
            }
        }
        return root;
    }

    /** Returns the node's line. */
    private int reach(Node node) {
        line = Math.max(line, node.getStartMark().getLine() + 1);
        return node.getStartMark().getLine() + 1;
    }

    private ImmutableNode tree(Node node, String name, int keyLine, int depth) {
        requireTame(node, depth);
        String where = origin.apply(keyLine);
        if (node instanceof MappingNode map) {
            return CaseNode.builder(name, CaseNode.Kind.MAP, where)
                    .addChildren(children(map, depth))
                    .create();
        }
        if (node instanceof SequenceNode sequence) {
            ImmutableNode.Builder list = CaseNode.builder(name, CaseNode.Kind.LIST, where);
            int index = 0;
            for (Node item : sequence.getValue()) {
                list.addChild(tree(item, Integer.toString(index++), reach(item), depth + 1));
            }
            return list.create();
        }
        ScalarNode scalar = (ScalarNode) node;
        String text = scalar.getValue().strip();
        return scalar.isPlain() && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"))
                ? CaseNode.builder(name, CaseNode.Kind.EMPTY, where).create()
                : CaseNode.builder(name, CaseNode.Kind.VALUE, where).value(text).create();
    }

    /** The composer's limits hold for the text as written. These hold for the tree that its aliases expand to. */
    private void requireTame(Node node, int depth) {
        if (!List.of(Tag.STR, Tag.SEQ, Tag.MAP).contains(node.getTag())) {
            throw refusal(
                    "The YAML tag '" + node.getTag() + "' is not allowed in a case.",
                    "Remove it, and write the value itself.");
        }
        if (node.isTwoStepsConstruction()) {
            throw refusal(
                    "The alias '*" + node.getAnchor() + "' stands within the value that it names.",
                    "A value cannot contain itself.");
        }
        if (depth > MAX_DEPTH) {
            throw refusal(TOO_DEEP, "Check the brackets.");
        }
        if (++nodes > MAX_NODES) {
            throw refusal(
                    "With its aliases expanded, the case passes the limit of " + MAX_NODES + " values.",
                    "Write long lists as {from, to, points}, and do not nest aliases.");
        }
    }

    /** Keys match in any letter case, so repeats and YAML's merge key are not left to the composer. A map's own keys win. */
    private Collection<ImmutableNode> children(MappingNode map, int depth) {
        Map<String, ImmutableNode> children = new LinkedHashMap<>();
        Map<String, Integer> lines = new HashMap<>();
        for (NodeTuple entry : map.getValue()) {
            int keyLine = reach(entry.getKeyNode());
            if (!(entry.getKeyNode() instanceof ScalarNode scalar
                    && scalar.getTag().equals(Tag.STR))) {
                throw refusal("A key must be a plain word.", "Write key: value.");
            }
            String key = scalar.getValue().strip();
            Integer first = lines.putIfAbsent(CaseNode.fold(key), keyLine);
            if (first != null) {
                throw refusal(
                        "The key '" + key + "' is repeated; it first stands on line " + first + ".",
                        "Keep one of the two.");
            }
            ImmutableNode value = tree(entry.getValueNode(), key, keyLine, depth + 1);
            if (!key.equals("<<")) {
                children.put(CaseNode.fold(key), value);
                continue;
            }
            for (CaseNode source : new CaseNode(value, "").items()) {
                if (source.kind() != CaseNode.Kind.MAP) {
                    throw refusal("'<<' merges sections, not " + source.shape() + ".", "Write <<: *NAME.");
                }
                source.children().forEach(child -> children.putIfAbsent(CaseNode.fold(child.name()), child.raw()));
            }
        }
        return children.values();
    }

    private RefusedException refusal(String problem, String remedy) {
        return new RefusedException(origin.apply(line), problem, remedy);
    }
}
