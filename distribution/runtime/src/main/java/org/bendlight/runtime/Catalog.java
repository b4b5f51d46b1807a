package org.bendlight.runtime;

import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;
import org.bendlight.runtime.casefile.CaseNode;

/** The components that the installed plugins provide. */
public final class Catalog {
    private final List<Component> components = new ArrayList<>();

    public Catalog(Iterable<? extends Plugin> plugins) {
        Map<String, Plugin> owners = new HashMap<>();
        for (Plugin plugin : plugins) {
            for (Component component : plugin.components()) {
                String label = component.role().noun() + " '" + component.name() + "'";
                Plugin earlier = owners.putIfAbsent(label, plugin);
                if (earlier != null) {
                    throw new RefusedException(
                            "plugins",
                            "Both " + jarOf(earlier) + " and " + jarOf(plugin) + " provide the " + label + ".",
                            "Remove one of them, or rename its component.");
                }
                components.add(component);
            }
        }
        components.sort(Comparator.comparing(Component::role).thenComparing(Component::name));
    }

    /** Finds the plugins through {@link ServiceLoader}. */
    public static Catalog discover() {
        return new Catalog(ServiceLoader.load(Plugin.class));
    }

    private static String jarOf(Plugin plugin) {
        CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
        return (source == null ? "" : source.getLocation().getPath() + " ") + "("
                + plugin.getClass().getName() + ")";
    }

    /** By role, then by name. */
    public List<Component> all() {
        return List.copyOf(components);
    }

    public List<Component> in(Role role) {
        return components.stream().filter(component -> component.role() == role).toList();
    }

    public Optional<Component> find(Role role, String name) {
        return in(role).stream()
                .filter(component -> component.name().equals(CaseNode.fold(name)))
                .findFirst();
    }
}
