/**
 * Particles on several MPI ranks: which rank holds which, and the exchange of fields and currents with the ranks that
 * step the grid.
 */
package org.bendlight.fdtd.pic.ranks;
