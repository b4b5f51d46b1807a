/**
 * The elements of a beamline, one in each file, with its map and its case-file entry. {@link org.bendlight.lw.element.Elements}
 * lists them. Strengths are relative to the reference momentum p₀ at their place, h is the curvature, and p = |momentum|/p₀.
 * Lattice files are translated into these same entries.
 */
package org.bendlight.lw.element;
