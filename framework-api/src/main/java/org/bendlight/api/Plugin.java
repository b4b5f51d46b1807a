package org.bendlight.api;

import java.util.List;

/**
 * The service that a plugin module provides. The module must be {@code open}, since the runtime builds its settings
 * records and components by reflection.
 */
public interface Plugin {
    /** The components that this plugin adds. */
    List<Component> components();

    /** One for each key of these components whose default has changed, or that is new and whose default changes results. */
    default List<FormerDefault> formerDefaults() {
        return List.of();
    }
}
