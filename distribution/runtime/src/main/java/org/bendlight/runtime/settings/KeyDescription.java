package org.bendlight.runtime.settings;

import com.google.common.base.CaseFormat;
import com.google.common.primitives.Primitives;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Quantity;
import org.bendlight.api.settings.Samples;

/**
 * One key, as its settings record describes it.
 *
 * @param type the class of a single value, without the {@code Optional} or {@code List} around it
 */
public record KeyDescription(String name, Key key, Class<?> type, boolean optional, boolean list) {
    /** The JVM parses a record component's annotations anew on every call, and a lattice binds the same record for each magnet. */
    private static final ClassValue<List<KeyDescription>> DECLARED = new ClassValue<>() {
        @Override
        protected List<KeyDescription> computeValue(Class<?> settings) {
            return Arrays.stream(settings.getRecordComponents())
                    .map(KeyDescription::of)
                    .toList();
        }
    };

    /** The keys of a record, in their order. */
    public static List<KeyDescription> of(Class<?> settings) {
        return declared(settings).stream()
                .flatMap(key -> key.key().inline() ? of(key.type()).stream() : Stream.of(key))
                .toList();
    }

    /** The same, with an inline record as one entry. */
    static List<KeyDescription> declared(Class<?> settings) {
        return DECLARED.get(settings);
    }

    private static KeyDescription of(RecordComponent component) {
        Key key = component.getAnnotation(Key.class);
        Type type = component.getGenericType();
        Type present = unwrap(type, Optional.class);
        Type single = present instanceof ParameterizedType generic
                        && generic.getRawType().equals(Map.class)
                        && List.of(generic.getActualTypeArguments()).equals(List.of(String.class, Quantity.class))
                ? Map.class
                : unwrap(present, List.class);
        if (key == null || !(single instanceof Class<?> valueType) || !isReadable(valueType)) {
            throw new IllegalArgumentException(component.getDeclaringRecord().getName() + "." + component.getName()
                    + " needs @Key and one of the types that it lists");
        }
        if (key.value().isBlank() && !key.inline()) {
            throw new IllegalArgumentException(component.getDeclaringRecord().getName() + "." + component.getName()
                    + " needs a phrase in its @Key that says what it means");
        }
        String name = CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, component.getName());
        return new KeyDescription(
                name,
                key,
                Primitives.wrap(valueType),
                !present.equals(type),
                !single.equals(present) && valueType != Map.class);
    }

    private static Type unwrap(Type type, Class<?> container) {
        return type instanceof ParameterizedType generic && generic.getRawType().equals(container)
                ? generic.getActualTypeArguments()[0]
                : type;
    }

    private static boolean isReadable(Class<?> type) {
        return type.isRecord()
                || type == Quantity.class
                || type == Map.class
                || type.isEnum()
                || Set.of(Double.class, Integer.class, Boolean.class, String.class, Path.class, Samples.class)
                        .contains(Primitives.wrap(type));
    }

    public boolean required() {
        return !optional && key.byDefault().isEmpty();
    }

    /** The words of an enum or a switch, with their values. Empty for other types. */
    public Map<String, Object> words() {
        Map<String, Object> words = new LinkedHashMap<>();
        if (type == Boolean.class) {
            words.put("true", true);
            words.put("false", false);
        } else if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                words.put(
                        CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, ((Enum<?>) constant).name()), constant);
            }
        }
        return words;
    }

    /** The bounds in words; empty if there are none. */
    public String bounds() {
        List<String> bounds = new ArrayList<>();
        if (key.positive()) {
            bounds.add("above 0");
        }
        if (Double.isFinite(key.min())) {
            bounds.add("at least " + key.unit().format(key.min()));
        }
        if (Double.isFinite(key.max())) {
            bounds.add("at most " + key.unit().format(key.max()));
        }
        return String.join(" and ", bounds);
    }

    /** What may be written, in words. */
    public String form() {
        String form;
        if (type.isRecord()) {
            form = of(type).stream().map(KeyDescription::name).collect(Collectors.joining(", ", "{", "}"));
            form = shorthand().map(inner -> inner.form() + ", or ").orElse("") + form;
        } else if (!words().isEmpty()) {
            form = String.join(" or ", words().keySet());
        } else if (type == Map.class) {
            form = "names with their values";
        } else if (type == String.class) {
            form = "text";
        } else if (type == Path.class) {
            form = "a path, relative to the case file";
        } else {
            form = (type == Integer.class ? "a whole number" : key.unit().phrase())
                    + (type == Quantity.class || key.orUnit() != Dimension.NONE
                            ? " or " + key.orUnit().phrase()
                            : "")
                    + (bounds().isEmpty() ? "" : " " + (key.positive() ? "" : "of ") + bounds())
                    + (key.mayBeInfinite() ? ", or infinite" : "")
                    + (type == Samples.class ? "; one, a list, or {from, to, points}" : "");
        }
        return list ? "a list, each " + form : form;
    }

    /** For a settings record: the key that a plain value stands for. */
    public Optional<KeyDescription> shorthand() {
        return of(type).stream().filter(inner -> inner.key().shorthand()).findFirst();
    }
}
