/** Adaptive Gauss-Legendre quadrature and interpolation on equal steps, for the integrals of all fields here. */
package org.bendlight.lw.quadrature;
