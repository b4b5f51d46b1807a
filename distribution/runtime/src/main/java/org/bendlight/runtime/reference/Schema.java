package org.bendlight.runtime.reference;

import com.google.gson.GsonBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.Role;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.effects.CaseEffects;
import org.bendlight.runtime.messages.Version;
import org.bendlight.runtime.optimise.Goal;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.settings.KeyDescription;
import org.bendlight.runtime.study.Design;
import org.bendlight.runtime.wiring.TopSettings;
import org.bendlight.runtime.wiring.Wiring;

/** The JSON Schema of case files, from the settings records. It checks keys and forms, and leaves units and physics to {@code check}. */
public final class Schema {
    private static final String NUMBER = "^\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][-+]?\\d+)?\\s*";
    private static final List<Role> LISTS = List.of(Role.ELEMENT, Role.EFFECT, Role.DIAGNOSTIC, Role.WRITER);

    private Schema() {}

    public static String json(Catalog catalog) {
        Map<String, Object> sections = new LinkedHashMap<>();
        Map<String, Object> definitions = new LinkedHashMap<>();
        for (Role role : Role.values()) {
            if (role != Role.FORMAT) {
                definitions.put(role.section(), role(role, catalog.in(role)));
                Map<String, Object> one = map("$ref", "#/definitions/" + role.section());
                sections.put(
                        role.section(),
                        LISTS.contains(role)
                                ? oneOrMany(one)
                                : role == Role.BOUNDARY ? map("type", "object", "additionalProperties", one) : one);
            }
        }
        sections.compute(
                Role.EFFECT.section(),
                (key, list) -> map(
                        "anyOf",
                        List.of(
                                Objects.requireNonNull(list),
                                described(
                                        map("const", CaseEffects.LATTICE), "follows the switches of a lattice file"))));
        addVariations(sections);
        Map<String, Object> schema = map(
                "$schema",
                "http://json-schema.org/draft-07/schema#",
                "title",
                "A case of Bendlight " + Version.current());
        schema.putAll(record(TopSettings.class, sections, List.of()));
        schema.put("definitions", definitions);
        return new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(schema);
    }

    /** The sections that vary the keys of the others. */
    private static void addVariations(Map<String, Object> sections) {
        Map<String, Object> anything = map();
        Map<String, Object> factor = object(
                map(
                        "key",
                        oneOrMany(map("type", "string")),
                        "values",
                        anything,
                        "names",
                        anything,
                        "from",
                        anything,
                        "to",
                        anything,
                        "points",
                        map("type", "integer"),
                        "logarithmic",
                        map("type", "boolean")),
                List.of("key"));
        Map<String, Object> knob = object(
                map(
                        "key",
                        oneOrMany(map("type", "string")),
                        "from",
                        anything,
                        "to",
                        anything,
                        "start",
                        anything,
                        "logarithmic",
                        map("type", "boolean")),
                List.of("key", "from", "to"));
        Map<String, Object> limits =
                map("type", "object", "additionalProperties", object(map("from", anything, "to", anything), List.of()));
        sections.put(
                Sections.OPTIMISE,
                record(
                        Goal.Settings.class,
                        map(
                                "vary",
                                described(oneOrMany(knob), "the keys to vary, each with its range"),
                                "keep",
                                described(limits, "headlines with the ranges that they must keep")),
                        List.of("vary")));
        sections.put(
                Sections.STUDY,
                record(
                        Design.Settings.class,
                        map(
                                "vary",
                                described(oneOrMany(factor), "the keys to vary, each with its values"),
                                "reference",
                                described(
                                        anything,
                                        "what the variants are compared with: one of variant, set, file and value")),
                        List.of("vary")));
    }

    /** A bare name, or a section. One condition for each type lets an editor offer only that type's keys. */
    private static Map<String, Object> role(Role role, List<Component> components) {
        Map<String, Object> names = map(
                "anyOf",
                components.stream()
                        .map(component -> described(map("const", component.name()), component.description()))
                        .toList());
        List<Object> conditions = new ArrayList<>();
        for (Component component : components) {
            conditions.add(map(
                    "if",
                    map(
                            "properties",
                            map(CaseNode.TYPE, map("const", component.name())),
                            "required",
                            List.of(CaseNode.TYPE)),
                    "then",
                    record(component.settings(), map(CaseNode.TYPE, true), List.of())));
        }
        Map<String, Object> untyped = map("required", List.of(CaseNode.TYPE));
        conditions.add(
                Wiring.PICKED.contains(role)
                        ? map(
                                "anyOf",
                                Stream.concat(
                                                Stream.of(untyped),
                                                components.stream()
                                                        .map(component ->
                                                                record(component.settings(), map(), List.of())))
                                        .toList())
                        : untyped);
        return map(
                "if",
                map("type", "string"),
                "then",
                names,
                "else",
                map("type", "object", "properties", map(CaseNode.TYPE, names), "allOf", conditions));
    }

    private static Map<String, Object> record(
            Class<?> settings, Map<String, Object> others, List<String> alsoRequired) {
        Map<String, Object> properties = new LinkedHashMap<>(others);
        List<KeyDescription> keys = KeyDescription.of(settings);
        keys.forEach(key -> properties.put(
                key.name(),
                described(
                        key.list() ? oneOrMany(value(key)) : value(key),
                        key.key().value() + " (" + key.form()
                                + (key.key().byDefault().isEmpty()
                                        ? ""
                                        : "; default " + key.key().byDefault()) + ")")));
        return object(
                properties,
                Stream.concat(
                                alsoRequired.stream(),
                                keys.stream().filter(KeyDescription::required).map(KeyDescription::name))
                        .toList());
    }

    private static Map<String, Object> value(KeyDescription key) {
        if (key.type().isRecord()) {
            Map<String, Object> section = record(key.type(), map(), List.of());
            return key.shorthand()
                    .map(inner -> map("anyOf", List.of(value(inner), section)))
                    .orElse(section);
        }
        if (key.type() == Map.class) {
            return map("type", "object");
        }
        if (key.type() == Boolean.class) {
            return map("type", "boolean");
        }
        if (key.type().isEnum()) {
            return map("enum", key.words().keySet());
        }
        if (key.type() == String.class || key.type() == Path.class) {
            return map("type", List.of("string", "number"));
        }
        Map<String, Object> number = number(key);
        return key.type() == Samples.class
                ? map(
                        "anyOf",
                        List.of(
                                oneOrMany(number),
                                object(
                                        map(
                                                "from",
                                                number,
                                                "to",
                                                number,
                                                "points",
                                                map("type", "integer", "minimum", 1)),
                                        List.of("from", "to", "points"))))
                : number;
    }

    /** Some YAML readers take 1e-3 for text, so text of that form counts as a number. */
    private static Map<String, Object> number(KeyDescription description) {
        Key key = description.key();
        if (key.unit() != Dimension.NONE) {
            return map(
                    "type",
                    "string",
                    "pattern",
                    NUMBER + "([^-+.,\\d\\s]|1/)" + (key.mayBeInfinite() ? "|^inf(inite|inity)?$" : ""));
        }
        Map<String, Object> number = map(
                "type",
                List.of(description.type() == Integer.class ? "integer" : "number", "string"),
                "pattern",
                NUMBER + "$");
        if (key.positive()) {
            number.put("exclusiveMinimum", 0);
        }
        if (Double.isFinite(key.min())) {
            number.put("minimum", key.min());
        }
        if (Double.isFinite(key.max())) {
            number.put("maximum", key.max());
        }
        return number;
    }

    private static Map<String, Object> object(Map<String, Object> properties, List<String> required) {
        return map("type", "object", "properties", properties, "required", required, "additionalProperties", false);
    }

    private static Map<String, Object> oneOrMany(Map<String, Object> one) {
        return map("if", map("type", "array"), "then", map("items", one), "else", one);
    }

    private static Map<String, Object> described(Map<String, Object> schema, String description) {
        Map<String, Object> described = map("description", description);
        described.putAll(schema);
        return described;
    }

    /** From keys and values in turn, in that order. */
    private static Map<String, Object> map(Object... entries) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < entries.length; i += 2) {
            map.put(entries[i].toString(), entries[i + 1]);
        }
        return map;
    }
}
