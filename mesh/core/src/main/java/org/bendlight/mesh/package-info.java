/** Triangle meshes of a chamber's cross-section, with curved sides and grading towards corners. */
package org.bendlight.mesh;
