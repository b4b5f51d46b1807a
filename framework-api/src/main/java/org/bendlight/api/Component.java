package org.bendlight.api;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.NoSettings;

/**
 * One thing that a case file can name. Its role follows from the interface that its class implements.
 *
 * <p>The class has one constructor, or marks one of several with {@link Inject}. That may ask for its settings
 * record, {@link RunContext}, {@link Checkpoints}, {@link Space}, {@link Beamline}, {@link Chamber}, {@code Optional<Source>}, {@link Assembly} and {@link Registry}.
 * Constructors must be cheap: the runtime also builds components to learn which ones would fit a case.
 */
public final class Component {
    private final Role role;
    private final String name;
    private final String description;
    private final Class<? extends Record> settings;
    private final Class<?> type;
    private final boolean standard;
    private final Optional<Guide> guide;
    private final List<String> files;

    /**
     * What {@code describe} tells besides the keys.
     *
     * @param paragraph what the component is for, and where its model ends
     * @param example a whole case that uses it
     */
    public record Guide(String paragraph, String example) {}

    private Component(
            String name,
            String description,
            Class<? extends Record> settings,
            Class<?> type,
            boolean standard,
            Optional<Guide> guide,
            List<String> files) {
        if (!name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
            throw new IllegalArgumentException("The name '" + name + "' must be lower-case words joined by hyphens");
        }
        this.role = Role.of(type);
        this.name = name;
        this.description = description;
        this.settings = settings;
        this.type = type;
        this.standard = standard;
        this.guide = guide;
        this.files = files;
    }

    /** A component whose keys are the components of the record {@code settings}, each marked with {@link Key}. */
    public static Component of(String name, String description, Class<? extends Record> settings, Class<?> type) {
        return new Component(name, description, settings, type, false, Optional.empty(), List.of());
    }

    /** A component without keys. */
    public static Component of(String name, String description, Class<?> type) {
        return of(name, description, NoSettings.class, type);
    }

    /** This writer, taking part in every run whether or not {@code outputs} names it. */
    public Component asStandard() {
        return new Component(name, description, settings, type, true, guide, files);
    }

    /** This component with a {@link Guide}. */
    public Component explained(String paragraph, String example) {
        return new Component(
                name, description, settings, type, standard, Optional.of(new Guide(paragraph, example)), files);
    }

    /**
     * This writer, with the names of its files. In a name, <code>{}</code> stands for that of a diagnostic or for {@code bunch}, and * for
     * any letters. A run that would replace a user's file is then refused at its start, and does not fail when it gets there.
     */
    public Component writing(String... names) {
        return new Component(name, description, settings, type, standard, guide, List.of(names));
    }

    public List<String> files() {
        return files;
    }

    public Optional<Guide> guide() {
        return guide;
    }

    public Role role() {
        return role;
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    public Class<? extends Record> settings() {
        return settings;
    }

    public Class<?> type() {
        return type;
    }

    public boolean isStandard() {
        return standard;
    }
}
