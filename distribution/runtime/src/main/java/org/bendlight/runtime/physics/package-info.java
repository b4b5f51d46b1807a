/** The beamline, chamber and bunch of a case, and their reduction to what a simpler solver can take. */
package org.bendlight.runtime.physics;
