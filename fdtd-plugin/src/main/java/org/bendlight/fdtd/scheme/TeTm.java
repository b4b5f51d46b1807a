package org.bendlight.fdtd.scheme;

import static org.bendlight.api.grid.FieldComponent.EX;
import static org.bendlight.api.grid.FieldComponent.EY;
import static org.bendlight.api.grid.FieldComponent.EZ;
import static org.bendlight.api.grid.FieldComponent.HX;
import static org.bendlight.api.grid.FieldComponent.HY;
import static org.bendlight.api.grid.FieldComponent.HZ;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Term;
import org.bendlight.api.grid.Triple;

/**
 * Zagorodnov and Weiland's splitting. Ez, Hx and Hy go from n − ½ to n + ½, then Hz, Ex and Ey from n to n + 1. In each set,
 * the transverse fields take half a step, the longitudinal one a whole step, and the transverse ones the other half:
 *
 * <pre>
 *   cos²(ωΔt/2) = (1 − Σz)·(1 − (Σx + Σy)/W),
 * </pre>
 *
 * where W⁻¹ acts on the change of the longitudinal field. At cΔt = Δz there is no dispersion along z.
 *
 * <p>Source: Zagorodnov and Weiland, J. Comput. Phys. 207, 69 (2005).
 */
abstract class TeTm extends SecondOrderScheme {
    TeTm(StepKeys keys) {
        super(keys);
    }

    /** The whole step of Ez or Hz. */
    abstract List<Stage> longitudinal(FieldComponent field, double step);

    /** Stages that leave W·Ez in a register. They may use scratch space 1 to 3. */
    abstract Derived weighted(double step);

    /** Ez meets its current at the time n. */
    static Stream<Stage> drive(Register target, double step) {
        return target.place().isElectric() ? Stream.of(new Stage.Drive(target, step, 0)) : Stream.empty();
    }

    @Override
    public final List<Stage> stages(Triple cell, double step) {
        List<Stage> magnetic = List.of(Stage.advance(HX, step / 2), Stage.advance(HY, step / 2));
        List<List<Stage>> parts = new ArrayList<>(List.of(magnetic, longitudinal(EZ, step), magnetic));
        parts.addAll(
                Double.isInfinite(cell.y())
                        ? List.of(electric(step))
                        : List.of(electric(step / 2), longitudinal(HZ, step), electric(step / 2)));
        return parts.stream().flatMap(List::stream).toList();
    }

    private static List<Stage> electric(double time) {
        return List.of(
                Stage.advance(EX, time),
                new Stage.Drive(Register.of(EX), time, 0.5),
                Stage.advance(EY, time),
                new Stage.Drive(Register.of(EY), time, 0.5));
    }

    @Override
    public final double lag(FieldComponent field) {
        return field.isStaggered(Axis.Z) ? 0.5 : 0;
    }

    /** Ez* = W·Ez + (cΔt/2)·curl(H + the half step that Ez alone gives it). An average of Ez in time would not do. */
    @Override
    public final Derived gaussField(Axis axis, double step) {
        if (axis != Axis.Z) {
            return super.gaussField(axis, step);
        }
        Derived weighted = weighted(step);
        Register result = new Register(EZ, 3);
        List<Stage> stages = new ArrayList<>(weighted.stages());
        stages.add(new Stage.Assign(result, itself(weighted.result())));
        for (Axis along : List.of(Axis.X, Axis.Y)) {
            FieldComponent h = EZ.partner(along);
            Register ahead = new Register(h, 1);
            List<Term> terms = new ArrayList<>(itself(Register.of(h)));
            terms.addAll(Term.curl(h, step / 2, along));
            stages.add(new Stage.Assign(ahead, terms));
            stages.add(new Stage.Add(result, List.of(Term.derivative(EZ.sign(along) * step / 2, ahead, along))));
        }
        return new Derived(stages, result);
    }

    /** The coupling along z between the two sets. */
    @Override
    public List<Product> energyCorrection(double step) {
        return Stream.of(HX, HY)
                .map(h -> new Product(h, itself(Register.of(h)), Term.curl(h, step, Axis.Z)))
                .toList();
    }
}
