package org.bendlight.runtime.casefile;

import com.google.common.base.Splitter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.bendlight.api.BadInputException;

/** A place in the case: a map, a list or a value, with its path and where it was written. Keys match in any case. */
public final class CaseNode {
    /** The key that names a component. */
    public static final String TYPE = "type";

    private static final String KIND = "kind";
    private static final String ORIGIN = "origin";

    /** What a node holds. {@code EMPTY} is a key with nothing after it. */
    public enum Kind {
        MAP,
        LIST,
        VALUE,
        EMPTY
    }

    private final ImmutableNode node;
    private final String path;
    private final Path folder;

    CaseNode(ImmutableNode node, String path) {
        this(node, path, Path.of(""));
    }

    /** {@code folder} is where relative file names start. */
    CaseNode(ImmutableNode node, String path, Path folder) {
        this.node = node;
        this.path = path;
        this.folder = folder;
    }

    /** The children of a list are named by their index, so that nested lists keep their shape. */
    static ImmutableNode.Builder builder(String name, Kind kind, String origin) {
        return new ImmutableNode.Builder().name(name).addAttribute(KIND, kind).addAttribute(ORIGIN, origin);
    }

    /** Parses YAML that stands in for the value at {@code path}, such as a default. */
    public static CaseNode parse(String yaml, String path, String origin) {
        return new CaseNode(YamlReader.read(yaml, line -> origin), path);
    }

    /** Maps, lists and values from a program, which stand at {@code path}. */
    public static CaseNode of(Object content, String path, String origin) {
        return new CaseNode(tree("", content, origin), path);
    }

    private static ImmutableNode tree(String name, Object content, String origin) {
        ImmutableNode.Builder node = builder(
                name, content instanceof Map ? Kind.MAP : content instanceof List ? Kind.LIST : Kind.VALUE, origin);
        if (content instanceof Map<?, ?> map) {
            map.forEach((key, value) -> node.addChild(tree(key.toString(), value, origin)));
        } else if (content instanceof List<?> list) {
            IntStream.range(0, list.size()).forEach(i -> node.addChild(tree(Integer.toString(i), list.get(i), origin)));
        } else {
            node.value(content);
        }
        return node.create();
    }

    /** How keys and component names are compared. */
    public static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    ImmutableNode raw() {
        return node;
    }

    public Kind kind() {
        return (Kind) Objects.requireNonNull(node.getAttributes().get(KIND));
    }

    /** Whether this is nothing, or a section without keys. */
    public boolean isEmpty() {
        return kind() == Kind.EMPTY || (kind() == Kind.MAP && node.getChildren().isEmpty());
    }

    /** Whether this was given on the command line. */
    public boolean isFromOption() {
        return origin().startsWith(CaseFile.OPTION);
    }

    /** The key as the user spelt it. */
    public String name() {
        return node.getNodeName();
    }

    public String path() {
        return path;
    }

    /** The file and line, or the option, that this came from. */
    public String origin() {
        return String.valueOf(node.getAttributes().get(ORIGIN));
    }

    public String text() {
        if (kind() != Kind.VALUE) {
            throw fault(
                    kind() == Kind.EMPTY ? "The value is missing." : "One value belongs here, not " + shape() + ".",
                    "Write a single value after the colon.");
        }
        return node.getValue().toString();
    }

    /** The value in SI units, if a program has given it as a number and not as text. */
    public OptionalDouble number() {
        return node.getValue() instanceof Double number ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    /** The value as an absolute path. One from the command line starts at the working folder, as shells expect. */
    public Path file() {
        try {
            return (isFromOption() ? Path.of("") : folder)
                    .resolve(text().replace('\\', '/'))
                    .toAbsolutePath()
                    .normalize();
        } catch (InvalidPathException e) {
            throw fault("This is not a file name: " + e.getReason() + ".", "Give a path relative to the case file.");
        }
    }

    /** What this is, for messages. */
    public String shape() {
        return switch (kind()) {
            case MAP -> "a section with keys";
            case LIST -> "a list";
            case VALUE -> "'" + node.getValue() + "'";
            case EMPTY -> "nothing";
        };
    }

    public List<CaseNode> children() {
        Stream<CaseNode> children = node.getChildren().stream().map(this::wrap);
        // An override re-appends the item that it replaces.
        return kind() == Kind.LIST
                ? children.sorted(Comparator.comparingInt(child -> Integer.parseInt(child.name())))
                        .toList()
                : children.toList();
    }

    /** The items of a list. Anything else counts as a list of one, and nothing as an empty list. */
    public List<CaseNode> items() {
        return kind() == Kind.LIST || kind() == Kind.EMPTY ? children() : List.of(this);
    }

    public Optional<CaseNode> child(String key) {
        return node.getChildren().stream()
                .filter(child -> fold(child.getNodeName()).equals(key))
                .findFirst()
                .map(this::wrap);
    }

    private CaseNode wrap(ImmutableNode child) {
        String key = fold(child.getNodeName());
        return new CaseNode(child, path.isEmpty() ? key : path + "." + key, folder);
    }

    /** The node at a dotted path below this one, or the deepest one on the way that exists. */
    public CaseNode nearest(String dottedPath) {
        CaseNode found = this;
        for (String key : Splitter.on('.').split(dottedPath)) {
            Optional<CaseNode> next = found.child(key);
            if (next.isEmpty()) {
                break;
            }
            found = next.get();
        }
        return found;
    }

    /** The node at a dotted path from the top of the case. */
    public Optional<CaseNode> find(String dottedPath) {
        return Optional.of(nearest(dottedPath)).filter(found -> found.path.equals(dottedPath));
    }

    /** This as the section of a component: a bare name is short for {@code {type: name}}. */
    public CaseNode asSection() {
        if (kind() == Kind.LIST) {
            throw fault("A list does not belong here.", "Write one section, as {type: NAME, ...}.");
        }
        return asSection(TYPE);
    }

    /** This as a section, where a plain value is short for the one of this key. */
    public CaseNode asSection(String key) {
        if (kind() == Kind.MAP || kind() == Kind.LIST) {
            return this;
        }
        ImmutableNode.Builder section = builder(name(), Kind.MAP, origin());
        if (kind() == Kind.VALUE) {
            section.addChild(node.setName(key));
        }
        return new CaseNode(section.create(), path, folder);
    }

    /** This section less some keys. */
    public CaseNode without(List<String> keys) {
        List<ImmutableNode> kept = node.getChildren().stream()
                .filter(child -> !keys.contains(fold(child.getNodeName())))
                .toList();
        return new CaseNode(node.replaceChildren(kept), path, folder);
    }

    /** The content as strings, lists and maps. */
    public Object plain() {
        return switch (kind()) {
            case VALUE -> text();
            case EMPTY -> Map.of();
            case LIST -> children().stream().map(CaseNode::plain).toList();
            case MAP -> {
                Map<String, Object> map = new LinkedHashMap<>();
                children().forEach(child -> map.put(fold(child.name()), child.plain()));
                yield map;
            }
        };
    }

    public BadInputException fault(String problem, String remedy) {
        return BadInputException.inCase(path, problem, remedy);
    }
}
