package org.bendlight.runtime.plugins;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.util.Map;

/**
 * A plain jar as a module that reads only the JDK, Bendlight's API and the jars beside it. As an automatic module it would
 * read all of Bendlight's libraries too, and so clash with the plugin's own copy of any of them.
 */
final class IsolatedModule extends ModuleReference {
    private final ModuleReference jar;

    /** The layer must also let it read the other modules of its folder, which may form cycles that a descriptor cannot state. */
    IsolatedModule(ModuleReference jar, Map<String, ModuleReference> folder, ModuleLayer parent) {
        super(describe(jar.descriptor(), folder, parent), jar.location().orElse(null));
        this.jar = jar;
    }

    private static ModuleDescriptor describe(
            ModuleDescriptor automatic, Map<String, ModuleReference> folder, ModuleLayer parent) {
        ModuleDescriptor.Builder module =
                ModuleDescriptor.newOpenModule(automatic.name()).packages(automatic.packages());
        automatic.packages().forEach(module::exports);
        automatic.provides().forEach(module::provides);
        folder.values().stream()
                .flatMap(other -> other.descriptor().provides().stream())
                .map(ModuleDescriptor.Provides::service)
                .filter(service -> automatic.packages().contains(service.replaceFirst("\\.[^.]*$", "")))
                .distinct()
                .forEach(module::uses);

        parent.modules().stream()
                .map(Module::getDescriptor)
                .filter(other -> other.name().matches("(java|jdk)\\..*|org\\.bendlight\\.(api|mesh)|jakarta\\.inject")
                        && !other.name().equals("java.base"))
                .forEach(other -> module.requires(other.name()));
        return module.build();
    }

    @Override
    public ModuleReader open() throws IOException {
        return jar.open();
    }
}
