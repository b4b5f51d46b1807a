/**
 * The loops of the DG solvers that use the Vector API.
 *
 * <p>A class whose name starts with {@code Double}, here and in {@code plane}, is the text of both precisions. The build copies it
 * to its {@code Float} twin, with {@code float} for {@code double} in array types, casts and class literals, and {@code Float} for
 * {@code Double} at the start of names. Scalars stay doubles, so a cast to {@code double} marks where the twin rounds.
 */
package org.bendlight.dg.kernel;
