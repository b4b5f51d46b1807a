package org.bendlight.runtime.migration;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Role;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.YamlWriter;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.settings.KeyDescription;

/**
 * Makes a case of an older format mean today what it meant then, by writing the plugins' {@link FormerDefault}s into it. The key
 * {@code format} says whose defaults a case has. Without it a case is of today, unless it was filled in before there was such a key.
 */
public record Migration(Catalog catalog) {
    /** The case with its format stated, if it was filled in by a release that wrote none. */
    public CaseFile stamped(CaseFile file) {
        return file.format().isEmpty() && isFilledIn(file.root()) ? file.inFormat(showsFormat1(file) ? 1 : 2) : file;
    }

    /** The case with the former defaults of its format written out. */
    public CaseFile upgraded(CaseFile file) {
        return stamped(file).with(additions(file));
    }

    /** What to tell the user, if the upgrade adds anything. */
    public Optional<String> notice(CaseFile file) {
        return Optional.of(additions(file))
                .filter(added -> !added.isEmpty())
                .map(added -> added.entrySet().stream()
                        .map(key -> key.getKey() + ": "
                                + YamlWriter.flow(key.getValue().plain()))
                        .collect(Collectors.joining(
                                "; ",
                                "This case is of an older Bendlight, so it keeps the defaults of that version: ",
                                ". For today's, set format: " + CaseFile.FORMAT + ".")));
    }

    /**
     * Keys from the top of the case come first, since they may name components that have former defaults of their own. If a default has
     * changed twice, the earlier change tells what the case's format meant.
     */
    private Map<String, CaseNode> additions(CaseFile file) {
        int format = stamped(file).format().orElse(CaseFile.FORMAT);
        Map<String, CaseNode> added = new LinkedHashMap<>();
        catalog.formerDefaults().stream()
                .filter(former -> format <= former.until())
                .sorted(Comparator.comparing((FormerDefault former) -> !isFromTop(former.key()))
                        .thenComparingInt(FormerDefault::until))
                .forEachOrdered(former -> {
                    CaseNode root = file.with(added).root();
                    sections(root, former)
                            .flatMap(section -> missingPath(root, section, former.key()).stream())
                            .forEach(path -> added.put(
                                    path, CaseNode.parse(former.value(), path, "the default of format " + format)));
                });
        return added;
    }

    private static boolean isFromTop(String key) {
        return key.startsWith("/");
    }

    /** Those that name the component. */
    private static Stream<CaseNode> sections(CaseNode root, FormerDefault former) {
        return root.child(former.role().section()).stream()
                .flatMap(node -> (former.role() == Role.BOUNDARY ? node.children() : node.items()).stream())
                .filter(section -> names(section, former.component()));
    }

    private static boolean names(CaseNode section, String component) {
        CaseNode type = section.child(CaseNode.TYPE).orElse(section);
        return type.kind() == CaseNode.Kind.VALUE && CaseNode.fold(type.text()).equals(component);
    }

    /** A key within a group of keys that the section leaves out is not missing. */
    private static Optional<String> missingPath(CaseNode root, CaseNode section, String key) {
        boolean fromTop = isFromTop(key);
        String path = fromTop ? key.substring(1) : section.path() + "." + key;
        return Optional.of(path)
                .filter(any -> root.find(path).isEmpty())
                .filter(any -> fromTop
                        || root.find(path.substring(0, path.lastIndexOf('.'))).isPresent());
    }

    /** A filled-in case has the dimensions, and a section for each standard output. Nobody types those, as they are there anyway. */
    private boolean isFilledIn(CaseNode root) {
        List<CaseNode> outputs =
                root.child(Role.WRITER.section()).map(CaseNode::items).orElse(List.of());
        return root.child("dimensions").isPresent()
                && !outputs.isEmpty()
                && catalog.in(Role.WRITER).stream()
                        .filter(Component::isStandard)
                        .allMatch(writer -> outputs.stream()
                                .anyMatch(
                                        output -> output.kind() == CaseNode.Kind.MAP && names(output, writer.name())));
    }

    /**
     * Format 2 brought checksums, effects, and some keys that it always filled in. A case that has no place for any of these means the
     * same in both formats.
     */
    private boolean showsFormat1(CaseFile file) {
        CaseNode root = file.root();
        return !file.hasChecksums()
                && root.child(Role.EFFECT.section()).isEmpty()
                && catalog.formerDefaults().stream()
                        .filter(former -> former.until() == 1 && hasDefault(former))
                        .anyMatch(former -> sections(root, former)
                                .anyMatch(section -> !section.isFromOption()
                                        && section.child(former.key()).isEmpty()));
    }

    private boolean hasDefault(FormerDefault former) {
        return catalog.find(former.role(), former.component()).stream()
                .flatMap(component -> KeyDescription.of(component.settings()).stream())
                .anyMatch(key -> key.name().equals(former.key())
                        && !key.key().byDefault().isEmpty());
    }
}
