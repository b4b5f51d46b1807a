package org.bendlight.runtime.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.Role;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.optimise.Goal;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.settings.KeyDescription;
import org.bendlight.runtime.settings.Spelling;
import org.bendlight.runtime.study.Design;
import org.bendlight.runtime.wiring.TopSettings;

/** Describes components for the user, from their settings records alone. */
public final class Reference {
    private static final String STUDY = """
            study:
              vary:
                - {key: chamber.height, from: 5 mm, to: 80 mm, points: 9, logarithmic: true}
                - {key: chamber.material, values: [copper, aluminium]}
            """;
    private static final String OPTIMISE = """
            optimise:
              vary: [{key: source.chirp, from: -38 /m, to: -20 /m}]
              minimise: final_emittance_x_m
              keep: {final_peak_current_a: {from: 3 kA}}
            """;

    /** One key. {@code absent} says what holds without it. */
    private record Row(String name, String form, String absent, String meaning) {
        String plain() {
            return String.format(Locale.ROOT, "  %-18s %s\n  %-18s %s [%s]\n", name, meaning, "", form, absent);
        }

        String markdown() {
            return "| `" + name + "` | " + form + " | " + absent.replace("default ", "") + " | " + meaning + " |\n";
        }
    }

    private final Catalog catalog;

    public Reference(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Every component on one line, by role. */
    public String list() {
        return Arrays.stream(Role.values()).map(this::list).collect(Collectors.joining());
    }

    /** The components of a role, by the name of its section or its noun. */
    public String list(String name) {
        List<String> sections = Arrays.stream(Role.values()).map(Role::section).toList();
        return list(role(CaseNode.fold(name))
                .orElseThrow(() -> new RefusedException(
                        "list", "No role is called '" + name + "'.", Spelling.remedy(name, "roles", sections))));
    }

    private static Optional<Role> role(String name) {
        return Arrays.stream(Role.values())
                .filter(role -> Stream.of(role.section(), role.noun(), role.noun() + "s")
                        .anyMatch(name::equals))
                .findFirst();
    }

    private static String example(String yaml) {
        return "\nFor example:\n\n" + yaml.indent(4) + "\n";
    }

    private String list(Role role) {
        return catalog.in(role).stream()
                .map(component -> String.format(Locale.ROOT, "  %-26s %s\n", component.name(), component.description()))
                .collect(Collectors.joining("", role.section() + "\n", ""));
    }

    /** The keys of each component of this name, or else what a section of this name can hold. */
    public String describe(String name) {
        List<Component> found = Arrays.stream(Role.values())
                .flatMap(role -> catalog.find(role, name).stream())
                .toList();
        if (found.isEmpty()) {
            Optional<String> section = section(CaseNode.fold(name));
            if (section.isPresent()) {
                return section.get();
            }
            List<String> names =
                    catalog.all().stream().map(Component::name).sorted().toList();
            throw new RefusedException(
                    "describe", "No component is called '" + name + "'.", Spelling.remedy(name, "components", names));
        }
        StringBuilder text = new StringBuilder();
        for (Component component : found) {
            text.append(
                    component.name() + " (in " + component.role().section() + "): " + component.description() + "\n");
            component.guide().ifPresent(guide -> text.append("\n" + guide.paragraph() + "\n"));
            text.append(keys(component.settings()));
            component.guide().ifPresent(guide -> text.append(example(guide.example())));
        }
        return text.toString();
    }

    private Optional<String> section(String name) {
        if (name.equals(Sections.STUDY)) {
            return Optional.of(
                    "study: 'vary' lists keys with their values, and 'reference' says what to compare with.\n"
                            + keys(Design.Settings.class) + example(STUDY));
        }
        if (name.matches("optimi[sz]e")) {
            return Optional.of("optimise: 'vary' lists keys with their ranges, and 'keep' headlines with theirs.\n"
                    + keys(Goal.Settings.class) + example(OPTIMISE));
        }
        if (KeyDescription.of(TopSettings.class).stream()
                .anyMatch(key -> key.name().equals(name))) {
            return Optional.of(name + " is among the keys at the top of a case:\n" + keys(TopSettings.class));
        }
        return role(name).map(role -> list(role) + "'bendlight describe NAME' gives the keys of one.\n");
    }

    private static String keys(Class<?> settings) {
        String text = rows("", settings).stream().map(Row::plain).collect(Collectors.joining());
        return text.isEmpty() ? "  It has no keys.\n" : text;
    }

    /** The manual's page on all components. */
    public String markdown() {
        StringBuilder text = new StringBuilder("# Components\n\nThis page is generated from the settings records by"
                + " `./bendlight list --markdown > docs/components.md`.\n");
        text.append("\n## The top of a case\n").append(table(TopSettings.class));
        text.append("\n## study\n\n[Studies](studies.md) describes `vary` and `reference`.\n")
                .append(table(Design.Settings.class));
        text.append("\n## optimise\n\n[Optimisation](optimisation.md) describes `vary` and `keep`.\n")
                .append(table(Goal.Settings.class));
        for (Role role : Role.values()) {
            text.append("\n## " + role.section() + "\n");
            for (Component component : catalog.in(role)) {
                text.append("\n### " + component.name() + "\n\n" + component.description() + ".\n");
                text.append(table(component.settings()));
            }
        }
        return text.toString();
    }

    private static String table(Class<?> settings) {
        String text = rows("", settings).stream().map(Row::markdown).collect(Collectors.joining());
        return text.isEmpty() ? "" : "\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n" + text;
    }

    /** Nested keys are included. */
    private static List<Row> rows(String prefix, Class<?> settings) {
        List<Row> rows = new ArrayList<>();
        for (KeyDescription key : KeyDescription.of(settings)) {
            String absent = key.required()
                    ? "required"
                    : key.optional() ? "optional" : "default " + key.key().byDefault();
            rows.add(new Row(prefix + key.name(), key.form(), absent, key.key().value()));
            if (key.type().isRecord()) {
                rows.addAll(rows(prefix + key.name() + (key.list() ? ".N." : "."), key.type()));
            }
        }
        return rows;
    }
}
