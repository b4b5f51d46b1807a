/** Intrabeam scattering: the energy spread that the particles give each other by small-angle Coulomb collisions. */
package org.bendlight.lw.intrabeam;
