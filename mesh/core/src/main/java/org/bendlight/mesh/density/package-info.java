/**
 * The line density of a real bunch, from its particles or a table. {@link org.bendlight.mesh.density.DensityEstimator} serves
 * effects during tracking, and {@link org.bendlight.mesh.density.RigidDensity} the solvers of a rigid bunch. Both split the charge
 * into clumps that have their own grids, and filter each where it shows nothing but noise. {@code Ripples} finds what is too faint for that filter
 * but stands above the bunch's own noise, and {@code Rounding} what looks like structure but is an accident of a file.
 */
package org.bendlight.mesh.density;
