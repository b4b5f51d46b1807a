package org.bendlight.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.result.Column;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Preview;

/**
 * Lets a component use others without requiring their plugins. The runtime implements it, and later versions may add methods.
 */
public interface Registry {
    /**
     * Builds the elements of what a case would give as an entry under {@code beamline}.
     *
     * @param keys maps are sections and lists are lists. A {@code Double} is taken exactly, in SI units or eV. Any other value counts
     *     as its text, such as {@code "2 mm"}
     */
    List<Element> elements(String type, Map<String, ?> keys);

    /** Reads columns by name, through the {@link FileFormat} that fits the file. Faults belong to the key {@code file}. */
    List<Column> columns(Path file, List<String> names);

    /** For a solver: builds the case's {@code effects}, or these if it has no such section. */
    List<Effect> effects(String... defaults);

    /** The same, but without that section they are chosen by their criteria. Each has had its {@link Effect#check}. */
    default List<Effect> effects(Preview preview) {
        return effects();
    }

    /** The name under which the case has one of those effects. */
    default String nameOf(Effect effect) {
        return effect.getClass().getSimpleName();
    }

    /**
     * For an effect: builds another solver with its default keys, for a beamline and a chamber of the effect's choice, and gives one of its
     * capabilities. It gets the case's other parts, but neither a plan nor a run. Faults belong to the key {@code solver}.
     */
    <C> C solver(String name, Class<C> capability, Beamline beamline, Chamber chamber);

    /** The path of the entry that an element of the beamline comes from, such as {@code beamline.2}. */
    String entryOf(int element);
}
