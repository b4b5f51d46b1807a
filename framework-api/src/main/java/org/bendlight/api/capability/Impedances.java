package org.bendlight.api.capability;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;

/** A solver that computes Z(k) on demand. Fields vary as exp(+ik(s − ct)), so Re Z &gt; 0 is loss. */
public interface Impedances extends LongitudinalResponse {
    /** The share of the peak below which the solver keeps errors that it does not report. */
    double HIDDEN_ERROR = 1e-4;

    /** Announces, before the plan, about {@code count} wavenumbers of which those from lowest to highest matter. */
    void expect(double lowest, double highest, int count);

    /**
     * Announces, before the plan, that a bunch's wake is wanted at some positions. A solver that has a better way to it than samples of Z on the
     * real axis answers after its run, in V/C. Otherwise the answer is empty, and the caller asks for Z.
     */
    default Supplier<Optional<Estimate>> expectWake(LineDensity density, double[] z) {
        expect(1 / density.rms(), density.bandwidth(1e-5), 200);
        return Optional::empty;
    }

    /**
     * Computes Z at wavenumbers that are not negative, after the solver's run.
     *
     * @param scale from the values found so far, the size in ohms of which each one's error may be the share {@link
     *     #tolerance}. For a table this is its peak.
     */
    List<Value> at(double[] k, Function<List<Complex>, double[]> scale);

    /**
     * Z at one wavenumber, in ohms.
     *
     * @param total from s = 0 to the end of the beamline
     * @param exit the part of it that arises behind the last bend
     * @param error the estimate for the total, which the tolerance governs; NaN if none was made
     * @param exitError the estimate for that part, which converges more slowly
     */
    record Value(Complex total, Complex exit, double error, double exitError) {}
}
