package org.bendlight.dg.maxwell;

import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/**
 * Es on the orbit as witnesses at z meet it: at one station, or integrated up to the end of the beamline.
 *
 * @param transform from those values, per coulomb of the bunch, to the result
 * @param family readings of one family are the same quantity, so that a faint one can be judged against a strong one
 */
record Reading(OptionalDouble station, double[] z, UnaryOperator<double[]> transform, Object family) {}
