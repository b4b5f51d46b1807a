/**
 * Plans a run with a bunch: the grid that fits its orbit and chamber, the time step, and the memory and time that it
 * will take.
 */
package org.bendlight.fdtd.pic.plan;
