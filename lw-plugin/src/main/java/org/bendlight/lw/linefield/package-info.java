/**
 * What the effects that act through the line density share. {@link org.bendlight.lw.linefield.LineField} convolves that density with a
 * Green's function, and {@link org.bendlight.lw.linefield.LongitudinalKick} takes the result to the particles.
 */
package org.bendlight.lw.linefield;
