package org.bendlight.lw.csr3d;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bendlight.api.capability.ChamberPotentials;
import org.bendlight.api.capability.ChamberPotentials.Values;

/**
 * The far past at one plane, as a sum of the field solver's readings.
 *
 * @param frame ct − s of the solver's frame at that plane
 * @param age ∫ds/T up to any position, which sets the window of the near past
 */
record FarField(List<Term> terms, double band, double frame, DoubleUnaryOperator age) {
    record Term(double factor, ChamberPotentials.Field field) {}

    Values at(Witnesses witnesses, Envelope envelope) {
        double[] tau = Arrays.stream(witnesses.tau())
                .map(own -> own + envelope.delay() - frame)
                .toArray();
        Values sum = Values.zero(tau.length);
        terms.forEach(term ->
                sum.add(term.factor(), term.field().at(tau, witnesses.x(), witnesses.slope(), envelope.gamma(), band)));
        return sum;
    }
}
