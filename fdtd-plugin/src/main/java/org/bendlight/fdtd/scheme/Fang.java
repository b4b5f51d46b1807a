package org.bendlight.fdtd.scheme;

import java.util.List;
import org.bendlight.api.grid.StaggeredCurls;
import org.bendlight.api.grid.Stencil;

/**
 * Fang's (2,4) scheme: Yee's leapfrog, of second order in time, with differences of fourth order in space,
 *
 * <pre>
 *   ∂f = {(9/8)·[f(x + Δ/2) − f(x − Δ/2)] − (1/24)·[f(x + 3Δ/2) − f(x − 3Δ/2)]}/Δ,
 *
 *   sin²(ωΔt/2) = Σx + Σy + Σz,     Σ = (cΔt/Δ)²·[(9/8)·sin(kΔ/2) − (1/24)·sin(3kΔ/2)]².
 * </pre>
 *
 * The bracket rises to 7/6 at kΔ = π, so it is stable for cΔt ≤ (6/7)·(Δx⁻² + Δy⁻² + Δz⁻²)^(−½). Near that limit the error in time is the
 * larger one, and the fourth order shows only at shorter steps.
 *
 * <p>Source: Fang, Time Domain Finite Difference Computation for Maxwell's Equations, dissertation, Berkeley (1989).
 */
public final class Fang extends Yee {
    private static final Stencil FOURTH_ORDER = new Stencil(List.of(9.0 / 8, -1.0 / 24));

    public Fang(StepKeys keys) {
        super(keys);
    }

    @Override
    public Stencil stencil() {
        return FOURTH_ORDER;
    }

    @Override
    public double stableStep(StaggeredCurls grid) {
        return 6.0 / 7 * super.stableStep(grid);
    }
}
