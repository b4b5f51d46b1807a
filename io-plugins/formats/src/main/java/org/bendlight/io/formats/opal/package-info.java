/** The text file of particles that OPAL's FROMFILE reads. */
package org.bendlight.io.formats.opal;
