package org.bendlight.runtime.plugins;

import com.google.common.base.Throwables;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.bendlight.api.Plugin;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.messages.Version;

/** The jars of one folder as modules, checked one by one so that a message can name the jar at fault. */
final class PluginJars {
    /** These cross the SPI, so a plugin must share them with Bendlight. A copy in its folder is passed over. */
    private static final Pattern SHARED =
            Pattern.compile("org\\.bendlight\\.(api|mesh|ejml)|jakarta\\.inject|org\\.jspecify");

    private PluginJars() {}

    static boolean isPlugin(ModuleDescriptor module) {
        return module.provides().stream()
                .anyMatch(provides -> provides.service().equals(Plugin.class.getName()));
    }

    static String path(ModuleReference module) {
        return module.location()
                .map(Path::of)
                .map(Path::toString)
                .orElse(module.descriptor().name());
    }

    /** By module name. */
    static Map<String, ModuleReference> read(List<Path> jars, ModuleLayer parent) {
        Map<String, ModuleReference> modules = new TreeMap<>();
        for (Path jar : jars) {
            ModuleReference module = read(jar);
            String name = module.descriptor().name();
            if (SHARED.matcher(name).matches() && parent.findModule(name).isPresent()) {
                continue;
            }
            ModuleReference earlier = modules.putIfAbsent(name, module);
            if (earlier != null) {
                throw new RefusedException(
                        jar.toString(),
                        "It holds the module " + name + ", and so does " + path(earlier) + ".",
                        "Remove one of the two, or give each plugin a folder of its own within this one.");
            }
            requireCompatible(jar, module.descriptor());
        }
        return modules;
    }

    private static ModuleReference read(Path jar) {
        try {
            return ModuleFinder.of(jar).findAll().stream()
                    .findFirst()
                    .orElseThrow(() -> new FindException("it holds no module"));
        } catch (FindException broken) {
            String reason = String.valueOf(Throwables.getRootCause(broken).getMessage());
            throw reason.contains("major.minor")
                    ? new RefusedException(
                            jar.toString(),
                            "It was built for a newer Java than "
                                    + Runtime.version().feature() + ".",
                            "Build it with --release 17, or set JAVA_HOME.")
                    : new RefusedException(
                            jar.toString(),
                            "This jar cannot be loaded: " + reason + ".",
                            "Build or copy it again, or remove it.");
        }
    }

    private static void requireCompatible(Path jar, ModuleDescriptor module) {
        if (isPlugin(module)
                && !module.isOpen()
                && !module.isAutomatic()
                && module.opens().isEmpty()) {
            throw new RefusedException(
                    jar.toString(),
                    "Bendlight cannot build its components, since the module " + module.name() + " is not open.",
                    "Write 'open module' in its module-info.java.");
        }
        module.requires().stream()
                .filter(requires -> requires.name().equals("org.bendlight.api"))
                .flatMap(requires -> requires.compiledVersion().stream())
                .filter(built -> release(built.toString()).compareTo(release(Version.current())) > 0)
                .findFirst()
                .ifPresent(built -> {
                    throw new RefusedException(
                            jar.toString(),
                            "It was built for Bendlight " + built + ", and this is " + Version.current() + ".",
                            "Update Bendlight, or build the plugin against this version.");
                });
    }

    /** The major and minor version, since a patch adds nothing to the API. */
    private static ModuleDescriptor.Version release(String version) {
        return ModuleDescriptor.Version.parse(version.replaceFirst("^(\\d+\\.\\d+).*", "$1"));
    }
}
