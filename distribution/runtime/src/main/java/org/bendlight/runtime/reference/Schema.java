package org.bendlight.runtime.reference;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bendlight.api.Component;
import org.bendlight.api.Role;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;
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
    private static final Gson JSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    private Schema() {}

    public static String json(Catalog catalog) {
        JsonObject sections = new JsonObject();
        JsonObject definitions = new JsonObject();
        for (Role role : Role.inCases()) {
            definitions.add(role.section(), component(role, catalog.in(role)));
            sections.add(role.section(), section(role));
        }
        sections.add(Sections.OPTIMISE, optimise());
        sections.add(Sections.STUDY, study());
        JsonObject schema = of(
                "{$schema: %s, title: %s}",
                "http://json-schema.org/draft-07/schema#", "A case of Bendlight " + Version.current());
        schema.asMap().putAll(record(TopSettings.class, sections).asMap());
        schema.add("definitions", definitions);
        return JSON.toJson(schema);
    }

    private static JsonObject section(Role role) {
        JsonObject one = of("{$ref: %s}", "#/definitions/" + role.section());
        if (role == Role.EFFECT) {
            JsonObject switches =
                    described(of("{const: %s}", CaseEffects.LATTICE), "follows the switches of a lattice file");
            return of("{anyOf: [%s, %s]}", oneOrMany(one), switches);
        }
        return role == Role.BOUNDARY ? named(one) : LISTS.contains(role) ? oneOrMany(one) : one;
    }

    private static JsonObject study() {
        String keys =
                "{key: %s, values: {}, names: {}, from: {}, to: {}, points: {type: integer}, logarithmic: {type: boolean}}";
        JsonObject factor = object(of(keys, oneOrMany(of("{type: string}"))), List.of("key"));
        JsonObject vary = described(oneOrMany(factor), "the keys to vary, each with its values");
        JsonObject reference =
                described(of("{}"), "what the variants are compared with: one of variant, set, file and value");
        return record(Design.Settings.class, of("{vary: %s, reference: %s}", vary, reference), "vary");
    }

    private static JsonObject optimise() {
        String keys = "{key: %s, from: {}, to: {}, start: {}, logarithmic: {type: boolean}}";
        JsonObject knob = object(of(keys, oneOrMany(of("{type: string}"))), List.of("key", "from", "to"));
        JsonObject vary = described(oneOrMany(knob), "the keys to vary, each with its range");
        JsonObject keep = described(
                named(object(of("{from: {}, to: {}}"), List.of())), "headlines with the ranges that they must keep");
        return record(Goal.Settings.class, of("{vary: %s, keep: %s}", vary, keep), "vary");
    }

    /** A bare name, or a section. One condition for each type lets an editor offer only that type's keys. */
    private static JsonObject component(Role role, List<Component> components) {
        List<JsonObject> names = new ArrayList<>();
        List<JsonObject> conditions = new ArrayList<>();
        List<JsonObject> forms = new ArrayList<>(List.of(of("{required: [type]}")));
        for (Component component : components) {
            names.add(described(of("{const: %s}", component.name()), component.description()));
            JsonObject typed = of("{properties: {type: {const: %s}}, required: [type]}", component.name());
            conditions.add(of("{if: %s, then: %s}", typed, record(component.settings(), of("{type: true}"))));
            forms.add(record(component.settings(), of("{}")));
        }
        // Only a part that the solver picks may have its keys without a type.
        conditions.add(Wiring.PICKED.contains(role) ? of("{anyOf: %s}", forms) : forms.get(0));
        JsonObject section = of("{type: object, properties: {type: {anyOf: %s}}, allOf: %s}", names, conditions);
        return of("{if: {type: string}, then: {anyOf: %s}, else: %s}", names, section);
    }

    /** The keys of a settings record, added to others. */
    private static JsonObject record(Class<?> settings, JsonObject properties, String... alsoRequired) {
        List<String> required = new ArrayList<>(List.of(alsoRequired));
        for (KeyDescription key : KeyDescription.of(settings)) {
            String byDefault = key.key().byDefault().isEmpty()
                    ? ""
                    : "; default " + key.key().byDefault();
            String description = key.key().value() + " (" + key.form() + byDefault + ")";
            properties.add(key.name(), described(key.list() ? oneOrMany(value(key)) : value(key), description));
            if (key.required()) {
                required.add(key.name());
            }
        }
        return object(properties, required);
    }

    private static JsonObject value(KeyDescription key) {
        if (key.type().isRecord()) {
            JsonObject section = record(key.type(), of("{}"));
            return key.shorthand()
                    .map(inner -> of("{anyOf: [%s, %s]}", value(inner), section))
                    .orElse(section);
        }
        if (key.type() == Map.class || key.type() == Boolean.class) {
            return of("{type: %s}", key.type() == Map.class ? "object" : "boolean");
        }
        if (key.type().isEnum()) {
            return of("{enum: %s}", key.words().keySet());
        }
        if (key.type() == String.class || key.type() == Path.class) {
            return of("{type: [string, number]}");
        }
        if (key.type() == Samples.class) {
            JsonObject range = of("{from: %s, to: %<s, points: {type: integer, minimum: 1}}", number(key));
            return of("{anyOf: [%s, %s]}", oneOrMany(number(key)), object(range, List.of("from", "to", "points")));
        }
        return number(key);
    }

    /** Some YAML readers take 1e-3 for text, so text of that form counts as a number. */
    private static JsonObject number(KeyDescription description) {
        Key key = description.key();
        if (key.unit() != Dimension.NONE) {
            String infinite = key.mayBeInfinite() ? "|^inf(inite|inity)?$" : "";
            return of("{type: string, pattern: %s}", NUMBER + "([^-+.,\\d\\s]|1/)" + infinite);
        }
        String type = description.type() == Integer.class ? "integer" : "number";
        JsonObject number = of("{type: [%s, string], pattern: %s}", type, NUMBER + "$");
        if (key.positive()) {
            number.addProperty("exclusiveMinimum", 0);
        }
        if (Double.isFinite(key.min())) {
            number.addProperty("minimum", key.min());
        }
        if (Double.isFinite(key.max())) {
            number.addProperty("maximum", key.max());
        }
        return number;
    }

    private static JsonObject object(JsonObject properties, List<String> required) {
        return of("{type: object, properties: %s, required: %s, additionalProperties: false}", properties, required);
    }

    /** A section whose keys the user names. */
    private static JsonObject named(JsonObject each) {
        return of("{type: object, additionalProperties: %s}", each);
    }

    private static JsonObject oneOrMany(JsonObject one) {
        return of("{if: {type: array}, then: {items: %s}, else: %<s}", one);
    }

    private static JsonObject described(JsonObject schema, String description) {
        JsonObject described = of("{description: %s}", description);
        described.asMap().putAll(schema.asMap());
        return described;
    }

    /** From JSON whose words need no quotes, with a value for each {@code %s}. */
    private static JsonObject of(String template, Object... values) {
        Object[] texts = Arrays.stream(values).map(JSON::toJson).toArray();
        return JsonParser.parseString(template.formatted(texts)).getAsJsonObject();
    }
}
