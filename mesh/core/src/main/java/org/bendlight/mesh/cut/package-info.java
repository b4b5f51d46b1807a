/**
 * An outline cut by a Cartesian grid: the lengths of edges and the areas of cells that lie in vacuum, as conformal
 * walls need them.
 */
package org.bendlight.mesh.cut;
