/**
 * The elements of a beamline. Each file has one element's keys, formula, source and map, and {@link org.bendlight.lw.element.Elements}
 * lists them. Lattice files are translated into these same entries. Strengths are relative to the reference momentum p₀ at their
 * place, h is the curvature, p = |momentum|/p₀, and ps is the part of p along the orbit.
 */
package org.bendlight.lw.element;
