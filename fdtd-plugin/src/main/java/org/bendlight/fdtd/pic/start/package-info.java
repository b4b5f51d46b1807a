/** The state at the first step: the bunch's particles, and the field that they bring with them. */
package org.bendlight.fdtd.pic.start;
