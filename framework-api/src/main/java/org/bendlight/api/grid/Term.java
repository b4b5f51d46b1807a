package org.bendlight.api.grid;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A multiple of a register, or of its derivative along an axis by the {@link FieldScheme#stencil}. The grid gives a difference the
 * weights of its walls and absorbing layers. It drops terms that do not exist in two dimensions.
 */
public record Term(double factor, Register source, Optional<Axis> derivative) {
    public static Term value(double factor, Register source) {
        return new Term(factor, source, Optional.empty());
    }

    public static Term derivative(double factor, Register source, Axis along) {
        return new Term(factor, source, Optional.of(along));
    }

    /** What Maxwell's equations add to a field over a time, from the derivatives along these axes; with none, along all. */
    public static List<Term> curl(FieldComponent target, double time, Axis... along) {
        return Stream.of(along.length == 0 ? Axis.values() : along)
                .filter(axis -> axis != target.axis())
                .map(axis -> derivative(time * target.sign(axis), Register.of(target.partner(axis)), axis))
                .toList();
    }
}
