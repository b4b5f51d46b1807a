package org.bendlight.api.grid;

import java.util.List;

/** One operation on a whole Yee grid. A time step is a list of them. Later versions may add kinds. */
public interface Stage {
    Register target();

    /** Adds terms to the target, which must not be among them. */
    record Add(Register target, List<Term> terms) implements Stage {}

    /** Sets the target to a sum of terms, which must not hold it. */
    record Assign(Register target, List<Term> terms) implements Stage {}

    /** Replaces the target u by (1 − length²·∂²)⁻¹·u, with a tridiagonal solve along an axis other than its own. */
    record Relax(Register target, Axis along, double length) implements Stage {}

    /**
     * Takes duration·Z0·J from a target that sits on edges.
     *
     * @param when the time of the current, in steps from the start of the step
     */
    record Drive(Register target, double duration, double when) implements Stage {}

    /** Advances a field by {@link Term#curl}. */
    static Stage advance(FieldComponent field, double time, Axis... along) {
        return new Add(Register.of(field), Term.curl(field, time, along));
    }
}
