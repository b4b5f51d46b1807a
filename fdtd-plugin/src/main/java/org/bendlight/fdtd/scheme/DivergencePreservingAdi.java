package org.bendlight.fdtd.scheme;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Triple;

/**
 * The one order of the ADI factors that keeps Gauss's law, u′ = (1 + M)·(1 − P)⁻¹·(1 + P)·(1 − M)⁻¹·u. What it conserves,
 * |(1 − M)⁻¹·u|², is not local, so its energy is given as E² + H², which only stays bounded.
 *
 * <p>Source: Smithe, Cary and Carlsson, J. Comput. Phys. 228, 7289 (2009).
 */
public final class DivergencePreservingAdi extends AlternatingDirections {
    public DivergencePreservingAdi(StepKeys keys) {
        super(keys);
    }

    @Override
    public List<Stage> stages(Triple cell, double step) {
        return Stream.of(implicitM(cell, step), throughP(cell, step), explicitM(cell, step))
                .flatMap(Function.identity())
                .toList();
    }
}
