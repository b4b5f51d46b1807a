package org.bendlight.lw.microbunching;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.tracking.LinearResponse;

/**
 * What a wake does to the slice as a whole: it takes energy, and changes its chirp, and so the compression. The bunch keeps its initial
 * shape λ, and is compressed as the slice is. For the particle that started at z,
 *
 * <pre>
 *   Δγ(z) = −Re ∫ W(k)·λ(k)·exp(ikz) dk/πλ(0).
 * </pre>
 */
final class SmoothWake {
    /** The integral runs over this range of kσz. A filter leaves out what is finer than a part of the bunch's shape. */
    private static final double LOWEST = 0.004;

    private static final double HIGHEST = 14;
    private static final double FILTER = 8;

    private final double[] k;
    /** λ(k)·dk/πλ(0), with the filter. */
    private final Complex[] weights;

    SmoothWake(LineDensity shape, double rms, double centralDensity) {
        Ladder ladder = Ladder.of(LOWEST / rms, HIGHEST / rms, 6);
        k = ladder.k();
        weights = new Complex[k.length];
        Arrays.setAll(weights, i -> {
            double width = k[i] * (i == 0 ? 1 + ladder.step() / 2 : ladder.step());
            return shape.spectrum(k[i])
                    .times(width * Math.exp(-Math.pow(k[i] * rms / FILTER, 4)) / (Math.PI * centralDensity));
        });
    }

    /** Δγ in one cell at z = 0, and its slope against the initial z. */
    record Kick(double mean, double slope) {}

    Kick in(Cell cell, List<LinearResponse> responses) {
        responses.forEach(response -> response.prepare(List.of(cell.slice()), any -> cell.local(k)));
        double[] loss = cell.loss(responses, k);
        double mean = 0;
        double slope = 0;
        for (int i = 0; i < k.length; i++) {
            Complex term = new Complex(loss[2 * i], loss[2 * i + 1]).times(weights[i]);
            mean -= term.re();
            slope += k[i] * term.im();
        }
        return new Kick(mean, slope);
    }
}
