/**
 * Liénard-Wiechert fields of a rigid Gaussian bunch in a bend, as a convolution over the wavefronts that its centre
 * has emitted (Metzger 2014, chapter 6).
 */
package org.bendlight.lw.lienardwiechert;
