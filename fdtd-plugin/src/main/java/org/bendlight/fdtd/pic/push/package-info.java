/** The second stage of the cycle: the particles moved by the gathered fields and those of the magnets. */
package org.bendlight.fdtd.pic.push;
