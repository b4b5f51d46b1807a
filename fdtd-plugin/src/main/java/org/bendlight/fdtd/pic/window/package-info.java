/** The last stage of the cycle: the grid moves on with the bunch, and its front takes new planes. */
package org.bendlight.fdtd.pic.window;
