package org.bendlight.fdtd.scheme;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Term;
import org.bendlight.api.grid.Triple;

/** Namiki's scheme (1999), u′ = (1 − M)⁻¹·(1 − P)⁻¹·(1 + P)·(1 + M)·u. It does not keep Gauss's law. */
public final class Adi extends AlternatingDirections {
    public Adi(StepKeys keys) {
        super(keys);
    }

    @Override
    public List<Stage> stages(Triple cell, double step) {
        return Stream.of(explicitM(cell, step), throughP(cell, step), implicitM(cell, step))
                .flatMap(Function.identity())
                .toList();
    }

    /** It keeps |u|² + |M·u|². */
    @Override
    public List<Product> energyCorrection(double step) {
        return Stream.of(FieldComponent.values())
                .map(field -> {
                    Axis next = field.axis().next();
                    List<Term> mu = Term.curl(field, step / 2, field.isElectric() ? next.next() : next);
                    return new Product(field, mu, mu);
                })
                .toList();
    }
}
