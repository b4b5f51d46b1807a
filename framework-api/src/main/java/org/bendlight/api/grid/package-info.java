/**
 * The parts of a solver on a staggered Cartesian grid: field schemes, walls, sides, pushers, deposition and Poisson
 * solvers. A scheme states its update as stages over registers, and the grid runs them on any back end.
 */
package org.bendlight.api.grid;
