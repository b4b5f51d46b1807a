/** Curved metal walls on a Cartesian grid, and the periodic and absorbing sides of the box. */
package org.bendlight.fdtd.wall;
