/**
 * The solver's entry. It chooses between a run with a bunch ({@code pic}) and one without ({@code cavity}), and holds
 * the loop over time steps.
 */
package org.bendlight.fdtd.solver;
