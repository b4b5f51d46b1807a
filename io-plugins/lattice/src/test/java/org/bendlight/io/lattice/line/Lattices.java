package org.bendlight.io.lattice.line;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Element;

/** Reads lattice files for tests, without the runtime and the plugin that has the elements. */
public final class Lattices {
    private Lattices() {}

    /** The elements of the default line, with their lengths along the orbit. */
    public static void forEach(Language language, Path file, ObjDoubleConsumer<Occurrence> receiver) {
        Line line = line(language, file);
        line.elements.forEach(element -> receiver.accept(element, line.lattice.length(element.definition())));
    }

    static Line line(Language language, Path file, String... ignored) {
        return new Line(
                language,
                settings(file, Optional.empty(), Optional.empty(), List.of(), List.of(ignored)),
                RunContext.QUIET);
    }

    /** The entry for a range, whose elements are drifts with the names and lengths that the registry is asked for. */
    public static BeamlineEntry entry(Language language, Path file, String from, String to, String... drifts) {
        Registry registry = (Registry) Proxy.newProxyInstance(
                Registry.class.getClassLoader(),
                new Class<?>[] {Registry.class},
                (proxy, method, arguments) -> List.of(drift((Map<?, ?>) arguments[1])));
        LatticeEntry.Settings settings = settings(file, Optional.of(from), Optional.of(to), List.of(drifts), List.of());
        return new LatticeEntry(language, settings, Optional.empty(), registry, RunContext.QUIET) {};
    }

    private static Element drift(Map<?, ?> keys) {
        return new Element.Drift(
                String.valueOf(keys.get("name")), keys.get("length") instanceof Double length ? length : 0);
    }

    private static LatticeEntry.Settings settings(
            Path file, Optional<String> from, Optional<String> to, List<String> drifts, List<String> ignored) {
        return new LatticeEntry.Settings(
                file,
                Optional.empty(),
                from,
                to,
                true,
                false,
                false,
                Optional.of(drifts),
                Optional.of(ignored),
                Optional.empty());
    }
}
