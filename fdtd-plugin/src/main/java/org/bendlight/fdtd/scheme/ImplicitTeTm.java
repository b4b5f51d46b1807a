package org.bendlight.fdtd.scheme;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.StaggeredCurls;
import org.bendlight.api.grid.Term;
import org.bendlight.api.grid.Triple;

/**
 * TE/TM with the Crank-Nicolson matrix 1 + Σx + Σy in its ADI2 factorisation, W = (1 + Σy/2)·(1 + Σx)·(1 + Σy/2). It is stable
 * for cΔt ≤ Δz. The factors act on the change of the field; on the field itself they would break Gauss's law. In three
 * dimensions its energy is constant only up to the factorisation's error.
 *
 * <p>Source: Zagorodnov and Weiland, J. Comput. Phys. 207, 69 (2005).
 */
public final class ImplicitTeTm extends TeTm {
    private static final List<Axis> FACTORS = List.of(Axis.Y, Axis.X, Axis.Y);

    public ImplicitTeTm(StepKeys keys) {
        super(keys);
    }

    private static double length(Axis along, double step) {
        return step / (along == Axis.X ? 2 : Math.sqrt(8));
    }

    @Override
    List<Stage> longitudinal(FieldComponent field, double step) {
        Register change = new Register(field, 1);
        List<Stage> stages = new ArrayList<>(List.of(new Stage.Assign(change, Term.curl(field, step))));
        drive(change, step).forEach(stages::add);
        FACTORS.forEach(along -> stages.add(new Stage.Relax(change, along, length(along, step))));
        stages.add(new Stage.Add(Register.of(field), itself(change)));
        return stages;
    }

    @Override
    Derived weighted(double step) {
        Register result = new Register(FieldComponent.EZ, 2);
        List<Stage> stages = new ArrayList<>(List.of(new Stage.Assign(result, itself(Register.of(FieldComponent.EZ)))));
        for (Axis along : FACTORS) {
            Register slope = new Register(FieldComponent.EZ.partner(along), 1);
            stages.add(new Stage.Assign(slope, List.of(Term.derivative(length(along, step), result, along))));
            stages.add(new Stage.Add(result, List.of(Term.derivative(-length(along, step), slope, along))));
        }
        return new Derived(stages, result);
    }

    @Override
    public double stableStep(StaggeredCurls grid) {
        return grid.stableCell().z();
    }

    @Override
    double sineSquared(Triple sigma) {
        return sigma.z()
                + (1 - sigma.z()) * (sigma.x() + sigma.y()) / (Math.pow(1 + sigma.y() / 2, 2) * (1 + sigma.x()));
    }
}
