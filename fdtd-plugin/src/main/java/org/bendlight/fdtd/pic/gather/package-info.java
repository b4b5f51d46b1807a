/** The first stage of the cycle: E and H interpolated from the staggered grid to the particles. */
package org.bendlight.fdtd.pic.gather;
