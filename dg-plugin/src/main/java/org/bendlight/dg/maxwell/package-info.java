/**
 * The time-domain solver of Bizzozero, De Gersem and Gjonaj (IPAC 2017). It runs each vertical mode in a moving
 * window, sums the modes, and refines to a tolerance. The equations are in {@code plane}.
 */
package org.bendlight.dg.maxwell;
