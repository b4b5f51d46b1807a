package org.bendlight.api.model;

/** The number of dimensions of a case. */
public enum Space {
    /** Everything is uniform in y. The fields are Ez, Ex and Hy, and charge is per metre. */
    TWO_D,
    THREE_D
}
