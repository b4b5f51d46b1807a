/**
 * The linear theory of the microbunching instability. Start at {@link org.bendlight.lw.microbunching.LinearTheory}, whose {@code solve} is the
 * algorithm. It knows no element and no effect by name: the optics come from the maps, and the impedances from each effect's
 * {@link org.bendlight.api.tracking.LinearResponse}.
 */
package org.bendlight.lw.microbunching;
