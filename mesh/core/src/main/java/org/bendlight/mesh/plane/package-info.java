/** Triangle meshes of a chamber seen from above, for the time-domain solver. */
package org.bendlight.mesh.plane;
