package org.bendlight.runtime.casefile;

import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.configuration2.BaseHierarchicalConfiguration;
import org.apache.commons.configuration2.tree.DefaultExpressionEngine;
import org.apache.commons.configuration2.tree.DefaultExpressionEngineSymbols;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.apache.commons.configuration2.tree.NodeNameMatchers;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Role;
import org.bendlight.runtime.messages.RefusedException;
import org.mozilla.universalchardet.ReaderFactory;

/** A case as a hierarchical configuration, with {@code --set} options applied. Nothing in it is interpolated. */
public final class CaseFile {
    /** The format of this release's cases. It rises when a release changes what a case means. */
    public static final int FORMAT = 3;

    public static final String FORMAT_KEY = "format";

    static final String OPTION = "--set ";
    static final int MAX_BYTES = 2 << 20;
    private static final Pattern INDEX = Pattern.compile("[\\[(](\\d+)[])]");
    private static final Pattern KEY = Pattern.compile("[a-z0-9_-]+(\\.[a-z0-9_#$*+-]+){0,19}");

    private final BaseHierarchicalConfiguration configuration = new BaseHierarchicalConfiguration();
    private final String name;
    private final Text source;

    /** Where the text came from, and whether it has the checksums of a filled-in case. */
    private record Text(Optional<Path> file, boolean checksums) {}

    private CaseFile(String name, CaseNode root, Text source) {
        this.name = name;
        this.source = source;
        if (root.kind() != CaseNode.Kind.MAP) {
            throw new RefusedException(
                    root.origin(),
                    root.kind() == CaseNode.Kind.EMPTY ? "The case is empty." : "This is not a case.",
                    "A case is YAML with sections such as solver, beamline, chamber and diagnostics.");
        }
        configuration.setInterpolator(null);
        configuration.setExpressionEngine(new DefaultExpressionEngine(
                DefaultExpressionEngineSymbols.DEFAULT_SYMBOLS, NodeNameMatchers.EQUALS_IGNORE_CASE));
        configuration.getNodeModel().setRootNode(root.raw());
    }

    public static CaseFile read(Path file) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new RefusedException(name, "This is a folder.", "Give the path of a case file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(name, in, file);
        } catch (NoSuchFileException e) {
            throw new RefusedException(name, "There is no such file.", "Give the path of a case file.");
        } catch (IOException e) {
            throw new RefusedException(name, "The file cannot be read (" + e + ").", "Check its path and permissions.");
        }
    }

    /** A case from standard input, whose paths start at the working folder. */
    public static CaseFile read(InputStream in) {
        try {
            return read("case", in, Path.of("/dev/stdin"));
        } catch (IOException e) {
            throw new RefusedException(
                    "case", "The input cannot be read (" + e + ").", "Give the path of a case file.");
        }
    }

    public static CaseFile parse(String name, String text) {
        requireSmall(name, text.length());
        return parse(name, text, Optional.empty());
    }

    private static CaseFile read(String name, InputStream in, Path file) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        requireSmall(name, bytes.length);
        String text = decode(bytes);
        if (text.indexOf(0) >= 0) {
            throw new RefusedException(
                    name,
                    "The file has NUL bytes, so it is binary, or UTF-16 or UTF-32 without a byte-order mark.",
                    "Save the case as UTF-8.");
        }
        return parse(name, text, Optional.of(file));
    }

    /** A user's text, in the encoding that juniversalchardet finds. */
    public static String decode(byte[] bytes) throws IOException {
        try {
            return CharStreams.toString(ReaderFactory.createBufferedReader(bytes, Charset.forName("windows-1252")));
        } catch (UnsupportedCharsetException e) {
            throw new UnsupportedEncodingException(e.getCharsetName());
        }
    }

    /** Text that is pasted from a web page or a word processor brings no-break spaces and typographic minus signs. */
    private static String plain(String text) {
        return text.replace("\uFEFF", "")
                .replaceAll("[\u00A0\u2009\u202F]", " ")
                .replace('\u2212', '-');
    }

    private static void requireSmall(String name, int size) {
        if (size > MAX_BYTES) {
            throw new RefusedException(
                    name,
                    "The file is larger than the limit of " + (MAX_BYTES >> 20) + " MiB for a case.",
                    "Write long lists as {from, to, points}.");
        }
    }

    private static CaseFile parse(String name, String text, Optional<Path> file) {
        return new CaseFile(
                name,
                new CaseNode(YamlReader.read(plain(text), line -> name + ", line " + line), ""),
                new Text(file, text.contains("\n# sha256 ")));
    }

    /** The file's name without its folder. */
    public String title() {
        return String.valueOf(Path.of(name).getFileName());
    }

    /** A key as the paths of a case have it; empty if it cannot be one. */
    public static Optional<String> path(String key) {
        return Optional.of(INDEX.matcher(CaseNode.fold(key)).replaceAll(".$1")).filter(KEY.asMatchPredicate());
    }

    /** A copy with these options of the form KEY=VALUE. */
    public CaseFile with(List<String> assignments) {
        CaseFile copy = new CaseFile(name, root(), source);
        assignments.forEach(copy::set);
        return copy;
    }

    /** A copy with values at these paths. An empty value or section removes the key, if it is there. */
    public CaseFile with(Map<String, CaseNode> values) {
        CaseFile copy = new CaseFile(name, root(), source);
        values.forEach((key, value) -> {
            if (value.isEmpty()) {
                copy.configuration.clearTree(key);
            } else {
                copy.put(key, value.raw(), value.origin());
            }
        });
        return copy;
    }

    /** A copy with one more output, given as YAML, unless it has one of that type. */
    public CaseFile withOutput(String output) {
        String key = Role.WRITER.section();
        CaseNode added = CaseNode.parse(output, key, "--output " + output);
        List<CaseNode> outputs = root().child(key).map(CaseNode::items).orElse(List.of());
        Function<CaseNode, Optional<String>> type =
                node -> node.asSection().child(CaseNode.TYPE).map(name -> CaseNode.fold(name.text()));
        if (located(() -> outputs.stream().map(type).anyMatch(type.apply(added)::equals))) {
            return this;
        }
        ImmutableNode.Builder list = CaseNode.builder(key, CaseNode.Kind.LIST, added.origin());
        for (int i = 0; i <= outputs.size(); i++) {
            list.addChild((i < outputs.size() ? outputs.get(i) : added).raw().setName(String.valueOf(i)));
        }
        return with(Map.of(key, new CaseNode(list.create(), key)));
    }

    /**
     * The format that the case states.
     *
     * @throws RefusedException if this release does not know it
     */
    public Optional<Integer> format() {
        return located(() -> root().child(FORMAT_KEY).map(node -> {
            if (!node.text().matches("[1-9]\\d{0,8}")) {
                throw node.fault(
                        "'" + node.text() + "' is no format of a case.",
                        "Remove this key. The formats of results belong under outputs.");
            }
            int format = Integer.parseInt(node.text());
            if (format > FORMAT) {
                throw node.fault(
                        "This case has format " + format + ", from a later Bendlight.", "Run it with that version.");
            }
            return format;
        }));
    }

    /** A copy that states this format. */
    public CaseFile inFormat(int format) {
        return with(Map.of(FORMAT_KEY, CaseNode.parse(String.valueOf(format), FORMAT_KEY, name)));
    }

    /** Whether its text ends as a filled-in case does that reads files. */
    public boolean hasChecksums() {
        return source.checksums();
    }

    /** The file that was read, if any. */
    public Optional<Path> file() {
        return source.file();
    }

    public CaseNode root() {
        return new CaseNode(
                configuration.getNodeModel().getRootNode(), "", Path.of(name).resolveSibling(""));
    }

    /** The case as YAML, with its changes and without its comments. */
    public String text() {
        Map<String, Object> sections = new LinkedHashMap<>();
        root().children().forEach(section -> sections.put(CaseNode.fold(section.name()), section.plain()));
        return YamlWriter.write(sections);
    }

    /** Applies KEY=VALUE, where the value is YAML. An empty value removes the key. */
    public void set(String assignment) {
        String origin = OPTION + assignment;
        int equals = assignment.indexOf('=');
        String key = path(assignment.substring(0, Math.max(0, equals))).orElse("");
        if (key.isEmpty()) {
            throw new RefusedException(
                    origin, "This is not KEY=VALUE.", "Write, for example, --set 'beamline.0.radius=2 m'.");
        }
        String text = plain(assignment.substring(equals + 1));
        ImmutableNode value = YamlReader.read(text, line -> origin);
        if (new CaseNode(value, key).kind() != CaseNode.Kind.EMPTY) {
            put(key, value, origin);
        } else if (root().find(key).isPresent()) {
            configuration.clearTree(key);
        } else {
            throw new RefusedException(
                    origin, "An empty value removes a key, but the case has no '" + key + "'.", "Give a value.");
        }
    }

    private void put(String key, ImmutableNode value, String origin) {
        int dot = key.lastIndexOf('.');
        String parentKey = key.substring(0, Math.max(0, dot));
        String last = key.substring(dot + 1);
        Optional<CaseNode> parent = dot < 0 ? Optional.of(root()) : root().find(parentKey);
        if (parent.isEmpty()) {
            put(parentKey, CaseNode.builder("", CaseNode.Kind.MAP, origin).create(), origin);
        } else if (parent.get().kind() == CaseNode.Kind.LIST) {
            requireIndex(parent.get(), last, origin);
        } else if (parent.get().kind() != CaseNode.Kind.MAP) {
            put(parentKey, parent.get().asSection().raw(), origin);
        }
        configuration.clearTree(key);
        configuration.addNodes(dot < 0 ? null : parentKey, List.of(value.setName(last)));
    }

    private static void requireIndex(CaseNode list, String index, String origin) {
        List<CaseNode> items = list.children();
        int next = items.isEmpty()
                ? 0
                : Integer.parseInt(items.get(items.size() - 1).name()) + 1;
        if (!index.matches("0|[1-9]\\d{0,8}") || Integer.parseInt(index) > next) {
            throw new RefusedException(
                    origin,
                    "'" + list.path() + "' is a list of " + items.size() + ", and has no entry '" + index + "'.",
                    "Count its entries from 0, as in " + list.path() + ".0; the number " + next + " adds one.");
        }
    }

    /** Does some work, whose faults get their file and line. */
    public <T> T located(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException fault) {
            throw locate(fault);
        }
    }

    /** Adds the file and line to a fault that has its path from the top of the case. */
    public RefusedException locate(BadInputException fault) {
        CaseNode node = root().nearest(fault.key());
        String origin = node.path().isEmpty() ? name : node.origin();
        return new RefusedException(
                fault.key().isEmpty() ? origin : origin + ": " + fault.key(), fault.problem(), fault.remedy());
    }
}
