/**
 * What the elements alone do to a beam, from a few {@link org.bendlight.lw.optics.TestParticles}: the design optics, the path of the centroid, and
 * the preview from which a run chooses its effects. Tracking and the theory of microbunching share it.
 */
package org.bendlight.lw.optics;
