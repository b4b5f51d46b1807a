/** Runs without a bunch: a field that is given at the start, or driven by a dipole current. */
package org.bendlight.fdtd.cavity;
