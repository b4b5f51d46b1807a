/**
 * The paraxial field in the waveguide modes of any pipe, with a resistive wall and at complex wavenumbers. Start at {@link
 * org.bendlight.dg.waveguide.ModalPropagation}, which takes the field along the beamline. A {@link org.bendlight.api.capability.Waveguide} gives it
 * the modes: in closed form for a rectangle, and by finite elements for any other section, or from the matrices of a third party.
 */
package org.bendlight.dg.waveguide;
