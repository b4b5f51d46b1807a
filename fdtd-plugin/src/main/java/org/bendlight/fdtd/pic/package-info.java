/**
 * The particle-in-cell method. {@link org.bendlight.fdtd.pic.PicCycle} is its cycle: {@code gather} the fields,
 * {@code push} the particles, {@code deposit} their current, advance the fields, and move the {@code window}. Before
 * it come {@code plan} and {@code start}, and beside it {@code readings}.
 */
package org.bendlight.fdtd.pic;
