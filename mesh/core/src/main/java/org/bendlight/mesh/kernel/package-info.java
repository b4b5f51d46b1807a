/** The vector loops of the linear algebra. */
package org.bendlight.mesh.kernel;
