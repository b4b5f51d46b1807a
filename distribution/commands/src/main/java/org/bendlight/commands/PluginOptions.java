package org.bendlight.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.PluginFolder;
import picocli.CommandLine.Option;

/** What every command takes that needs to know the components. */
final class PluginOptions {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "A folder of plugin jars, which run with all your rights. May be repeated.")
    private List<Path> folders = new ArrayList<>();

    Catalog catalog() {
        return Catalog.discover(folders.stream()
                .flatMap(folder -> PluginFolder.load(folder).stream())
                .toList());
    }
}
