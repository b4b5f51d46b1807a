package org.bendlight.api.settings;

/** Which way a {@link Key} refines the resolution. A study finds its series and its best variant by this. */
public enum Finer {
    /** The key is no resolution. */
    NEVER,
    /** A count, such as cells or particles. */
    WHEN_LARGER,
    /** A size, such as a step or a tolerance. */
    WHEN_SMALLER
}
