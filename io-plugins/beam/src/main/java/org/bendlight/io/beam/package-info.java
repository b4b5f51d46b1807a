/**
 * Bunches that a case describes: Gaussian, flat-top or with a tabulated current, and the drawing of their particles.
 */
package org.bendlight.io.beam;
