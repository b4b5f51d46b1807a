/**
 * The nodal DG element on a triangle: its basis, quadrature and local matrices (Hesthaven and Warburton, Nodal
 * Discontinuous Galerkin Methods, 2008).
 */
package org.bendlight.dg.element;
