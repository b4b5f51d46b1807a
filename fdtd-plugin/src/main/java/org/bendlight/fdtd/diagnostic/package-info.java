/** Diagnostics that only a grid has: probes, resonances, numerical dispersion and the error in Gauss's law. */
package org.bendlight.fdtd.diagnostic;
