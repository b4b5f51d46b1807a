package org.bendlight.runtime.wiring;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.api.Role;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.plugins.Catalog;

/** The sections at the top of a case: the parts that they list, and which of them bear on the results. */
public final class Sections {
    private Sections() {}

    /** The components of a section that is a list. */
    static List<Part> parts(Catalog catalog, CaseNode root, Role role) {
        return root.child(role.section()).map(CaseNode::items).orElse(List.of()).stream()
                .map(item -> Part.named(catalog, role, item))
                .toList();
    }

    /** The outputs that the case lists, and then the standard ones. */
    static List<Part> writers(Catalog catalog, CaseNode root) {
        Map<Component, Part> writers = new LinkedHashMap<>();
        for (Part part : parts(catalog, root, Role.WRITER)) {
            if (writers.put(part.component(), part) != null) {
                throw BadInputException.inCase(
                        part.path(),
                        "The output '" + part.component().name() + "' is listed twice.",
                        "Keep one of the two.");
            }
        }
        catalog.in(Role.WRITER).stream()
                .filter(Component::isStandard)
                .forEach(component -> writers.putIfAbsent(component, Part.byDefault(component, Role.WRITER.section())));
        return List.copyOf(writers.values());
    }

    /** A filled-in case without what a resumed run may change. */
    public static String decisive(String filledCase) {
        return without(
                filledCase,
                Wiring.CHECKPOINT,
                Wiring.STUDY,
                Wiring.OPTIMISE,
                Role.BACKEND.section(),
                Role.PARTICLE_LAYOUT.section());
    }

    /** A filled-in case has every default written out, so two that differ only in their format are the same. */
    public static String withoutFormat(String filledCase) {
        return without(filledCase, CaseFile.FORMAT_KEY);
    }

    /** A filled-in case without what may differ between ranks: each may have a device of its own. */
    public static String sharedByRanks(String filledCase) {
        return without(filledCase, Wiring.STUDY, Role.BACKEND.section());
    }

    /** The same for a case as it was typed. The text serves only for comparing. */
    public static String typedForAllRanks(CaseNode root) {
        return root.children().stream()
                .filter(section -> !section.name().equals(Role.BACKEND.section()))
                .map(Sections::flattened)
                .collect(Collectors.joining("\n"));
    }

    private static String flattened(CaseNode node) {
        return node.name() + "=" + (node.kind() == CaseNode.Kind.VALUE ? node.text() : "")
                + node.children().stream().map(Sections::flattened).toList();
    }

    private static String without(String filledCase, String... sections) {
        return filledCase.replaceAll("(?m)^(" + String.join("|", sections) + "):.*\\R([ -].*\\R)*", "");
    }
}
