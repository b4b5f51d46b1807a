package org.bendlight.io.lattice.line;

/** Who cannot do without what Bendlight lacks of an element, from the gravest. */
public enum Needed {
    /** It changes the orbit or the energy. */
    BY_ALL,

    /** It would lead particles astray. */
    BY_PARTICLES,

    /** A field solver can say that it leaves it out. */
    BY_TRACKING
}
