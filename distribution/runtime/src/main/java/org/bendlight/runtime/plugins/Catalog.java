package org.bendlight.runtime.plugins;

import com.google.common.base.Throwables;
import java.lang.reflect.Modifier;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.settings.KeyDescription;

/** The components that the installed plugins provide. */
public final class Catalog {
    private final List<Component> components = new ArrayList<>();
    private final List<FormerDefault> formerDefaults = new ArrayList<>();

    public Catalog(Iterable<? extends Plugin> plugins) {
        Map<String, Plugin> owners = new HashMap<>();
        for (Plugin plugin : plugins) {
            for (Component component : checked(plugin)) {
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
            formerDefaults.addAll(plugin.formerDefaults());
        }
        components.sort(Comparator.comparing(Component::role).thenComparing(Component::name));
    }

    /** Finds the plugins through {@link ServiceLoader}. */
    public static Catalog discover() {
        return discover(List.of());
    }

    /** The same, with more plugins. One of these replaces an installed one of its class. */
    public static Catalog discover(List<Plugin> more) {
        return new Catalog(Stream.concat(
                        ServiceLoader.load(Plugin.class).stream()
                                .filter(provider -> more.stream().noneMatch(provider.type()::isInstance))
                                .map(ServiceLoader.Provider::get),
                        more.stream())
                .toList());
    }

    /** What would fail in the middle of a run fails here, with the jar's name. Bendlight's own modules are left to its tests. */
    private static List<Component> checked(Plugin plugin) {
        try {
            List<Component> components = List.copyOf(plugin.components());
            if (!Objects.equals(
                    plugin.getClass().getModule().getLayer(),
                    Catalog.class.getModule().getLayer())) {
                for (Component component : components) {
                    KeyDescription.of(component.settings());
                    component.settings().getDeclaredConstructors()[0].setAccessible(true);
                    ComponentFactory.constructorOf(component.type());
                    Arrays.stream(component.type().getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .findFirst()
                            .ifPresent(method -> {
                                throw new AbstractMethodError(
                                        component.type().getName() + " lacks " + method.getName());
                            });
                }
            }
            return components;
        } catch (RuntimeException | LinkageError broken) {
            throw new RefusedException(
                    jarOf(plugin),
                    "The plugin's components are not sound: "
                            + broken.toString().replaceAll("\\s+", " "),
                    "Correct the plugin, and build it against this version of Bendlight.");
        }
    }

    /** A sentence on where a failure arose: in the first module on its way that is not the JDK's. */
    public static String blame(Throwable failure) {
        return Arrays.stream(Throwables.getRootCause(failure).getStackTrace())
                .filter(frame -> !frame.getClassName().matches("(java|jdk|sun)\\..*"))
                .findFirst()
                .map(frame -> "It arose in " + frame.getClassName()
                        + (frame.getModuleName() == null ? "" : " of the module " + frame.getModuleName()) + ".")
                .orElse("");
    }

    private static String jarOf(Plugin plugin) {
        CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
        return (source == null
                        ? ""
                        : URLDecoder.decode(source.getLocation().getPath().replace("+", "%2B"), StandardCharsets.UTF_8)
                                + " ")
                + "(" + plugin.getClass().getName() + ")";
    }

    /** By role, then by name. */
    public List<Component> all() {
        return List.copyOf(components);
    }

    public List<FormerDefault> formerDefaults() {
        return List.copyOf(formerDefaults);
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
