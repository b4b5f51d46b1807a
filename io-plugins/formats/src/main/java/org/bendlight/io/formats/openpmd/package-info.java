/** Particles in openPMD with its BeamPhysics extension, and fields in openPMD. */
package org.bendlight.io.formats.openpmd;
