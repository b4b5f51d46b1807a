/** The storage of macroparticles, sorted by cell, and the patch of the grid that they reach. */
package org.bendlight.fdtd.pic.particles;
