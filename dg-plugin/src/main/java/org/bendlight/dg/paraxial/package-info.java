/**
 * The frequency-domain solver of Bizzozero et al. (FEL 2013). It marches each wavenumber along the beamline, refines
 * it to a tolerance, and turns impedances into wakes.
 */
package org.bendlight.dg.paraxial;
