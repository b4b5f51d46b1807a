/**
 * The plugin of the discontinuous Galerkin (DG) solvers, and the components that they share. The solvers are in
 * {@code paraxial} and {@code maxwell}.
 */
package org.bendlight.dg;
