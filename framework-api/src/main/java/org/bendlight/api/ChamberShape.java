package org.bendlight.api;

import org.bendlight.api.model.Chamber;

/** The {@code chamber} section of a case. */
public interface ChamberShape {
    Chamber chamber();
}
