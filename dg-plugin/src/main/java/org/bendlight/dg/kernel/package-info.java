/**
 * The vector loops of the DG solvers. Their lanes run over elements, so that each small matrix is read once for many.
 */
package org.bendlight.dg.kernel;
