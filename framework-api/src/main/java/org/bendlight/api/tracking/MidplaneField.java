package org.bendlight.api.tracking;

/**
 * An effect's field at points about the centroid and at its height, in V/m: the electric field along the centroid's velocity and across it, and
 * in the same two directions the Lorentz force per charge.
 */
public record MidplaneField(double[] es, double[] ex, double[] forceS, double[] forceX) {}
