/**
 * The effects of the tracking solver, one in each file, and the wakes of tables. The 1D model that {@code csr-1d} uses is in the
 * package {@code csr}. All collective ones convolve the shared line density with a Green's function, through
 * {@link org.bendlight.lw.numeric.LineField}.
 */
package org.bendlight.lw.effect;
