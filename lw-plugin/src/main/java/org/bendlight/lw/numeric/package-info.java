/** Numerical tools of this plugin: interpolation, quadrature in panels, and convolution by FFT. */
package org.bendlight.lw.numeric;
