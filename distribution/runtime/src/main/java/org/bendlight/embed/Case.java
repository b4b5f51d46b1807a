package org.bendlight.embed;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.bendlight.api.Plugin;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.result.RunRecord;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.PluginFolder;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.simulation.Simulation;

/**
 * Runs a case from a program. Each method that changes it returns a new case, so one can serve as the base of many.
 *
 * <pre>{@code
 * Table impedance = Case.read(Path.of("bend.yaml")).with("chamber.width", "40 mm").run().table("impedance");
 * }</pre>
 *
 * Bad input throws an {@link IllegalArgumentException} with the message that the command would print, and a run that cannot
 * go on throws a {@link RunFailedException}. Nothing is printed: the notices are in the result.
 */
public final class Case {
    private final CaseFile file;
    private final List<Plugin> plugins;
    private final int threads;

    private Case(CaseFile file, List<Plugin> plugins, int threads) {
        this.file = file;
        this.plugins = plugins;
        this.threads = threads;
    }

    private Case(CaseFile file) {
        this(file, List.of(), Runtime.getRuntime().availableProcessors());
    }

    /** The case in a file. */
    public static Case read(Path file) {
        return new Case(CaseFile.read(file));
    }

    /** The case in a YAML text. Its paths are relative to the working folder. */
    public static Case parse(String yaml) {
        return new Case(CaseFile.parse("case", yaml));
    }

    /** This case with a key changed, as by {@code --set}: the key is dotted, and the value's text is YAML. An empty text removes the key. */
    public Case with(String key, Object value) {
        return new Case(file.with(List.of(key + "=" + value)), plugins, threads);
    }

    /** This case on a number of threads. By default there is one for each core. */
    public Case withThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("A run needs at least one thread, not " + count);
        }
        return new Case(file, plugins, count);
    }

    /** This case with the components of a plugin, besides those that {@link ServiceLoader} finds. It replaces a plugin of its own class. */
    public Case withPlugin(Plugin plugin) {
        return new Case(
                file,
                Stream.concat(
                                plugins.stream().filter(other -> other.getClass() != plugin.getClass()),
                                Stream.of(plugin))
                        .toList(),
                threads);
    }

    /** This case with the plugins of a folder, as by {@code --plugins}. Bendlight must be on the module path. */
    public Case withPlugins(Path folder) {
        return new Case(
                file,
                Stream.concat(plugins.stream(), PluginFolder.load(folder).stream())
                        .toList(),
                threads);
    }

    /** Runs without writing any file. */
    public RunRecord run() {
        try (Simulation simulation = open()) {
            return simulation.run().results();
        }
    }

    /** Runs, and writes the files of {@code bendlight run} into a folder, which must not hold earlier results. */
    public RunRecord runInto(Path folder) {
        try (Simulation simulation = open()) {
            return simulation
                    .runInto(new Destination(folder, Destination.Earlier.REFUSE))
                    .results();
        }
    }

    private Simulation open() {
        return new Simulation(Catalog.discover(plugins), file, Resources.alone(threads), Console.SILENT);
    }
}
