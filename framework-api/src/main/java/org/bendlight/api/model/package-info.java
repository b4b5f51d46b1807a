/**
 * The values that describe a machine: beamline, orbit, chamber, wall and bunch. Units are SI, with energies in eV, and
 * the head of a bunch is at z &gt; 0.
 */
package org.bendlight.api.model;
