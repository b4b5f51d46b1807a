package org.bendlight.fdtd.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.StaggeredCurls;
import org.bendlight.api.grid.Term;
import org.bendlight.api.grid.Triple;

/**
 * TE/TM with W = 1. It is stable for cΔt ≤ Δz and cΔt ≤ (Δx⁻² + Δy⁻²)^(−½). At cΔt = Δz, the shortest wave along z grows
 * linearly. Metzger's equations 4.19 and 4.21 apply the second half step to the old field, which is unstable.
 */
public final class ExplicitTeTm extends TeTm {
    public ExplicitTeTm(StepKeys keys) {
        super(keys);
    }

    @Override
    List<Stage> longitudinal(FieldComponent field, double step) {
        return Stream.concat(Stream.of(Stage.advance(field, step)), drive(Register.of(field), step))
                .toList();
    }

    @Override
    Derived weighted(double step) {
        return new Derived(List.of(), Register.of(FieldComponent.EZ));
    }

    @Override
    public double stableStep(StaggeredCurls grid) {
        return Math.min(grid.stableCell().z(), courantLimit(grid.stableCell(), Axis.X, Axis.Y));
    }

    @Override
    double sineSquared(Triple sigma) {
        return sigma.z() + (1 - sigma.z()) * (sigma.x() + sigma.y());
    }

    /** The leapfrog across z takes away the square of each half step that Ez and Hz give. */
    @Override
    public List<Product> energyCorrection(double step) {
        List<Product> products = new ArrayList<>(super.energyCorrection(step));
        for (FieldComponent field : FieldComponent.values()) {
            if (field.axis() != Axis.Z) {
                Axis along = field.axis() == Axis.X ? Axis.Y : Axis.X;
                products.add(new Product(field, Term.curl(field, step / 2, along), Term.curl(field, -step / 2, along)));
            }
        }
        return products;
    }

    @Override
    public int workspace() {
        return 0;
    }
}
