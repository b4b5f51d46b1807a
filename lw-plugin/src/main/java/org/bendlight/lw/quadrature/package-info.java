/**
 * Adaptive Gauss-Legendre quadrature, interpolation on equal steps, and refinement to a tolerance, for the integrals of all fields here.
 */
package org.bendlight.lw.quadrature;
