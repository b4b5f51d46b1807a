package org.bendlight.api.capability;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A solver that records the wake potential during its run. Requests come before the plan. */
public interface Wakes extends LongitudinalResponse {
    /** Asks for W in V/C at positions in the bunch. Positive is loss. */
    Supplier<Estimate> requestWake(double[] z);

    /** Asks for a linear function of W at these positions. The solver refines until the function meets the tolerance. */
    Supplier<Estimate> requestTransform(double[] z, UnaryOperator<double[]> transform);

    /** How far before the bunch its wake can reach, by shortcuts across bends. */
    double lead();
}
