package org.bendlight.runtime.plugins;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.api.Role;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.settings.Binder;
import org.bendlight.runtime.settings.Spelling;

/** A component together with its settings, read from the section at {@code path}. */
public record Part(Component component, Binder.Bound bound, String path) {
    /** Reads a section that must name its component. */
    public static Part named(Catalog catalog, Role role, CaseNode node) {
        CaseNode section = node.asSection();
        List<String> names = catalog.in(role).stream().map(Component::name).toList();
        CaseNode type = section.child(CaseNode.TYPE).orElseThrow(() -> missingType(section, role, names));
        Component component = catalog.find(role, type.text())
                .orElseThrow(() -> (node.kind() == CaseNode.Kind.VALUE ? node : type)
                        .fault(
                                "There is no " + role.noun() + " '" + type.text() + "'.",
                                Spelling.remedy(type.text(), "choices", names)));
        return of(component, section);
    }

    /** Reads the section of a role that is a list. */
    public static List<Part> allIn(Catalog catalog, CaseNode root, Role role) {
        return root.child(role.section()).map(CaseNode::items).orElse(List.of()).stream()
                .map(item -> named(catalog, role, item))
                .toList();
    }

    private static BadInputException missingType(CaseNode section, Role role, List<String> names) {
        for (CaseNode child : section.children()) {
            if (child.name().matches("(?i)[type]{3,5}(:.*)?")) {
                return child.fault("The key '" + child.name() + "' is unknown here.", "Did you mean 'type: NAME'?");
            }
        }
        return section.fault(
                "The key 'type' is missing.",
                "Name the " + role.noun() + " by its type: " + String.join(", ", names) + ".");
    }

    public static Part of(Component component, CaseNode section) {
        return new Part(component, Binder.bind(component.settings(), section, List.of(CaseNode.TYPE)), section.path());
    }

    /** The component with its default settings. */
    public static Part byDefault(Component component, String path) {
        return of(component, CaseNode.parse("{}", path, "a default"));
    }

    public String name() {
        return component.name();
    }

    /** The section for the filled-in case: just the name if there is no more to say. */
    public Object filled() {
        if (bound.filled().isEmpty() && component.role() == Role.SOLVER) {
            return component.name();
        }
        Map<String, Object> section = new LinkedHashMap<>();
        section.put(CaseNode.TYPE, component.name());
        section.putAll(bound.filled());
        return section;
    }

    /** Runs some of the component's code, and places its faults in the case. */
    public <T> T call(Supplier<T> code) {
        try {
            return code.get();
        } catch (BadInputException fault) {
            throw fault.within(path);
        }
    }
}
