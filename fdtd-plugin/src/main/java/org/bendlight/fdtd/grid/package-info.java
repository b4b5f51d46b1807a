/**
 * The staggered grid. It turns a scheme's stages into loops over rows, skips the metal, applies walls and absorbing
 * sides, and exchanges planes among ranks.
 */
package org.bendlight.fdtd.grid;
