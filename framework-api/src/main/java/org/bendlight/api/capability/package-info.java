/**
 * What one component offers to another: a solver to diagnostics, a discretized equation to time steppers, and a wall
 * to solvers. Components ask for these interfaces, and never for each other's classes.
 */
package org.bendlight.api.capability;
