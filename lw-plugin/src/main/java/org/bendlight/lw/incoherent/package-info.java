/**
 * Incoherent synchrotron radiation as an effect: the mean loss of energy, and the spread by quantum excitation.
 */
package org.bendlight.lw.incoherent;
