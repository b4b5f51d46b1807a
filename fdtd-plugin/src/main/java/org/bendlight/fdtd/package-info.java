/**
 * The plugin of the finite-difference time-domain (FDTD) solver. Start at {@code solver}, and for particles at
 * {@code pic}.
 */
package org.bendlight.fdtd;
