package org.bendlight.runtime.settings;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;

/** The value of a key that sets a resolution, in the base unit of its dimension. */
public record Fineness(double value, Dimension dimension, Finer finer) {
    /** Smaller where it is finer. */
    public double spacing() {
        return finer == Finer.WHEN_LARGER ? 1 / value : value;
    }

    /** Those of a settings record, with a prefix before their keys. */
    public static Map<String, Fineness> in(String prefix, Record settings) {
        Map<String, Fineness> found = new TreeMap<>();
        collect(prefix, settings, Finer.NEVER, found);
        return found;
    }

    private static void collect(String prefix, Record settings, Finer inherited, Map<String, Fineness> found) {
        List<KeyDescription> keys = KeyDescription.declared(settings.getClass());
        for (int i = 0; i < keys.size(); i++) {
            Key key = keys.get(i).key();
            String path = prefix + keys.get(i).name();
            Finer finer = key.finer() == Finer.NEVER ? inherited : key.finer();
            Object held = read(settings.getClass().getRecordComponents()[i], settings);
            Object value = held instanceof Optional<?> optional ? optional.orElse(null) : held;
            if (value instanceof Record inner) {
                collect(key.inline() ? prefix : path + ".", inner, finer, found);
            } else if (finer != Finer.NEVER && value instanceof Number number && number.doubleValue() > 0) {
                found.put(path, new Fineness(number.doubleValue(), key.unit(), finer));
            }
        }
    }

    private static Object read(RecordComponent component, Record settings) {
        try {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(settings);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot read " + component, e);
        }
    }
}
