package org.bendlight.api;

import org.bendlight.api.capability.ReflectingWall;

/** What the fields do at a wall or an open side. A solver asks for a sub-interface, such as {@link ReflectingWall}. */
public interface BoundaryCondition {}
