package org.bendlight.api.capability;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.bendlight.api.model.LineDensity;

/** A solver that records the wake potential during its run. Requests come before the plan. */
public interface Wakes extends LongitudinalResponse {
    /** Asks for W in V/C at positions in the bunch. Positive is loss. */
    Supplier<Estimate> requestWake(double[] z);

    /** The bunch whose wake {@link #requestTransform} takes. A solver that is free to choose gives one that resolves this wavenumber. */
    default LineDensity probe(LineDensity bunch, double highest) {
        return bunch;
    }

    /**
     * For a solver that can take any probe at any time, also after its run: a way to ask it. Each answer is computed when it is fetched.
     */
    default Optional<Probing> probing() {
        return Optional.empty();
    }

    /** Asks for a linear function of that bunch's W at these positions. The solver refines until the function meets the tolerance. */
    Supplier<Estimate> requestTransform(LineDensity probe, double[] z, UnaryOperator<double[]> transform);

    /** How far before the bunch its wake can reach, by shortcuts across bends. */
    double lead();

    /** As {@link #requestTransform}, with the solver's tolerance loosened by the factor {@code slack}. */
    @FunctionalInterface
    interface Probing {
        Supplier<Estimate> request(LineDensity probe, double[] z, UnaryOperator<double[]> transform, double slack);
    }
}
