package org.bendlight.api.grid;

import java.util.List;
import org.bendlight.api.TimeStepper;

/** A stepper for Maxwell's equations on a Yee grid. The defaults suit a scheme that has all fields at the same time. */
public interface FieldScheme extends TimeStepper<StaggeredCurls> {
    /** The stages of one step. In a plain grid they must not depend on more than its cells. */
    List<Stage> stages(Triple cell, double step);

    /** The dispersion relation: ω·Δt of a plane wave with this wave vector. */
    double phasePerStep(Triple wavenumber, Triple cell, double step);

    /**
     * The difference quotient behind every derivative in this scheme's terms, and behind the divergence in its Gauss law. A wide one works
     * in explicit stages, at flat walls, periodic sides and absorbing layers. The solver refuses it with curved walls, one-way sides and
     * bunches, which are all built on Yee's difference.
     */
    default Stencil stencil() {
        return Stencil.YEE;
    }

    /** The step to take if the case gives none. */
    default double defaultStep(StaggeredCurls grid) {
        return stableStep(grid);
    }

    /** By how many steps a field lags between two steps: 0 or ½. */
    default double lag(FieldComponent field) {
        return 0;
    }

    /** Stages that leave in a register the component of E for which this scheme keeps Gauss's law, and then that register. */
    default Derived gaussField(Axis axis, double step) {
        return new Derived(List.of(), Register.of(FieldComponent.electric(axis)));
    }

    /** What this scheme's energy has besides E² + H², so that it is constant. */
    default List<Product> energyCorrection(double step) {
        return List.of();
    }

    @Override
    default Class<StaggeredCurls> needs() {
        return StaggeredCurls.class;
    }

    @Override
    default Stepping start(StaggeredCurls grid, double step) {
        return grid.compile(stages(grid.cell(), step), step);
    }

    /** A register, and the stages that fill it. They write to scratch space only. */
    record Derived(List<Stage> stages, Register result) {}

    /** The integral of the product of two sums that sit where a field does. */
    record Product(FieldComponent place, List<Term> left, List<Term> right) {}
}
