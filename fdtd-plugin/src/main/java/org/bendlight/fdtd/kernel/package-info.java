/** The vector loops of the field update and of the particles. */
package org.bendlight.fdtd.kernel;
