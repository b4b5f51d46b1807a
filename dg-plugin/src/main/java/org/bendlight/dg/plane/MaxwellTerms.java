package org.bendlight.dg.plane;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * The terms of Maxwell's right-hand side at one time.
 *
 * @param upwind 1 for the upwind flux, 0 for the central one
 * @param slope λ′ at each s, for the step in Hy
 * @param selfFieldAt the time, if the unknowns are shifted by the self-field instead
 */
record MaxwellTerms(double alpha, double upwind, DoubleUnaryOperator slope, OptionalDouble selfFieldAt) {}
