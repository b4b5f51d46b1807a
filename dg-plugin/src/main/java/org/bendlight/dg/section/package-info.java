/**
 * The paraxial equation on a cross-section, discretized by DG, finite differences or waveguide modes, in the forms
 * that steppers ask for.
 */
package org.bendlight.dg.section;
