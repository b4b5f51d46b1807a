/** Reads a chamber's cross-section from a Gmsh mesh. */
package org.bendlight.io.gmsh;
