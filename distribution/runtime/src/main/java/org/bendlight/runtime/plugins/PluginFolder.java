package org.bendlight.runtime.plugins;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.module.ResolutionException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.Plugin;
import org.bendlight.runtime.messages.RefusedException;

/** Loads third-party plugins. The jars of a folder make one module layer, and each folder within it makes another. */
public final class PluginFolder {
    private PluginFolder() {}

    /**
     * The plugins of a folder.
     *
     * @throws RefusedException if there is none, or a jar is broken, duplicate or incompatible
     */
    public static List<Plugin> load(Path folder) {
        String option = "--plugins " + folder;
        if (!Files.isDirectory(folder)) {
            throw new RefusedException(option, "This is no folder.", "Name the folder that holds the plugin's jar.");
        }
        List<Plugin> plugins = Stream.concat(Stream.of(folder), list(folder, Files::isDirectory).stream())
                .flatMap(each -> layer(each).stream())
                .toList();
        if (plugins.isEmpty()) {
            throw new RefusedException(
                    option,
                    "No jar here provides " + Plugin.class.getName() + ". The jars are: "
                            + jars(folder).stream().map(Path::getFileName).toList() + ".",
                    "Check the folder, and the 'provides' line of the plugin's module-info.java.");
        }
        return plugins;
    }

    private static List<Path> jars(Path folder) {
        return list(folder, path -> path.toString().endsWith(".jar") && Files.isRegularFile(path));
    }

    /** Hidden files are left out: macOS puts one beside each jar on a foreign disk. */
    private static List<Path> list(Path folder, Predicate<Path> wanted) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(path -> !String.valueOf(path.getFileName()).startsWith("."))
                    .filter(wanted)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new RefusedException(
                    folder.toString(), "This folder cannot be read (" + e + ").", "Check its permissions.");
        }
    }

    private static List<Plugin> layer(Path folder) {
        ModuleLayer parent = Plugin.class.getModule().getLayer();
        if (parent == null) {
            throw new RefusedException(
                    folder.toString(),
                    "A folder of plugins needs Bendlight on the module path.",
                    "On the class path, add the plugin's jar to that.");
        }
        Map<String, ModuleReference> jars = PluginJars.read(jars(folder), parent);
        if (jars.values().stream().noneMatch(jar -> PluginJars.isPlugin(jar.descriptor()))) {
            return List.of();
        }
        ModuleLayer layer;
        try {
            layer = define(jars, parent);
        } catch (FindException | ResolutionException | LayerInstantiationException misfit) {
            throw new RefusedException(
                    named(jars, String.valueOf(misfit.getMessage())),
                    "The modules do not fit together: " + misfit.getMessage() + ".",
                    "Put every library that the plugin needs beside it, once.");
        }
        try {
            return ServiceLoader.load(layer, Plugin.class).stream()
                    .filter(provider -> provider.type().getModule().getLayer() == layer)
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (ServiceConfigurationError | LinkageError broken) {
            throw new RefusedException(
                    named(jars, String.valueOf(broken.getMessage()).replace('/', '.')),
                    "The plugin cannot start: " + Throwables.getRootCause(broken) + ".",
                    "Build it against this version of Bendlight, with --release 17.");
        }
    }

    private static ModuleLayer define(Map<String, ModuleReference> jars, ModuleLayer parent) {
        boolean shadows =
                jars.keySet().stream().anyMatch(name -> parent.findModule(name).isPresent());
        Map<String, ModuleReference> modules = new TreeMap<>(jars);
        modules.replaceAll(
                (name, jar) -> shadows && jar.descriptor().isAutomatic() ? new IsolatedModule(jar, jars, parent) : jar);
        ModuleFinder finder = new ModuleFinder() {
            @Override
            public Optional<ModuleReference> find(String name) {
                return Optional.ofNullable(modules.get(name));
            }

            @Override
            public Set<ModuleReference> findAll() {
                return Set.copyOf(modules.values());
            }
        };
        Configuration configuration = parent.configuration().resolve(finder, ModuleFinder.of(), modules.keySet());
        ModuleLayer.Controller controller = ModuleLayer.defineModulesWithOneLoader(
                configuration, List.of(parent), ClassLoader.getPlatformClassLoader());
        Set<Module> defined = controller.layer().modules();
        if (shadows) {
            defined.forEach(module -> defined.forEach(other -> controller.addReads(module, other)));
        }
        return controller.layer();
    }

    /** The jars whose module or packages a message mentions, or else all plugins. */
    private static String named(Map<String, ModuleReference> jars, String message) {
        List<ModuleReference> mentioned = jars.values().stream()
                .filter(jar -> Stream.concat(Stream.of(jar.descriptor().name()), jar.descriptor().packages().stream())
                        .anyMatch(message::contains))
                .toList();
        return (mentioned.isEmpty()
                        ? jars.values().stream().filter(jar -> PluginJars.isPlugin(jar.descriptor()))
                        : mentioned.stream())
                .map(PluginJars::path)
                .collect(Collectors.joining(" and "));
    }
}
