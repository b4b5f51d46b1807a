package org.bendlight.api.capability;

import org.bendlight.api.BoundaryCondition;

/** A wall that acts on the field at its own surface only. */
public interface ReflectingWall extends BoundaryCondition {
    /** The factor on tangential E when a wave is reflected head-on: −1 on a perfect conductor, 0 on an absorber. */
    double reflection();
}
