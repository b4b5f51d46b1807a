package org.bendlight.api.tracking;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/**
 * What a thin element adds to each particle by chance.
 *
 * @param rms of independent Gaussian kicks, in the order and the units of {@link org.bendlight.api.model.Particles.Coordinate}
 * @param modulation the amplitude A(x, y) in eV of a further kick ΔE = A·sin φ with a random phase, as a laser heater gives
 */
public record RandomKick(double[] rms, Optional<DoubleBinaryOperator> modulation) {}
