/** Poisson solvers, for the bunch's field at the start and for cleaning the divergence. */
package org.bendlight.fdtd.poisson;
