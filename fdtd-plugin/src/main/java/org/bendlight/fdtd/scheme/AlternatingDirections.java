package org.bendlight.fdtd.scheme;

import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.StaggeredCurls;
import org.bendlight.api.grid.Term;
import org.bendlight.api.grid.Triple;

/**
 * The factors of the ADI schemes. The curl times cΔt/2 is split into P, with the terms ∂Ez = ∂xHy and their cyclic kin, and
 * M, with the rest. Each couples three pairs of fields along one axis each. Both schemes are stable at any step, and have
 *
 * <pre>
 *   tan²(ωΔt/2) = (Σx + Σy + Σz + ΣxΣy + ΣyΣz + ΣzΣx) / (1 + ΣxΣyΣz).
 * </pre>
 */
abstract class AlternatingDirections extends SecondOrderScheme {
    AlternatingDirections(StepKeys keys) {
        super(keys);
    }

    /** 1 + M. */
    static Stream<Stage> explicitM(Triple cell, double step) {
        return pairsOfM(cell).flatMap(e -> {
            Axis along = e.axis().next().next();
            Register change = new Register(e, 1);
            return Stream.of(
                    new Stage.Assign(change, Term.curl(e, step / 2, along)),
                    Stage.advance(e.partner(along), step / 2, along),
                    new Stage.Add(Register.of(e), itself(change)));
        });
    }

    /** (1 − M)⁻¹. */
    static Stream<Stage> implicitM(Triple cell, double step) {
        return pairsOfM(cell).flatMap(e -> {
            Axis along = e.axis().next().next();
            return Stream.of(
                    Stage.advance(e, step / 2, along),
                    new Stage.Relax(Register.of(e), along, step / 2),
                    Stage.advance(e.partner(along), step / 2, along));
        });
    }

    private static Stream<FieldComponent> pairsOfM(Triple cell) {
        return Stream.of(Axis.values())
                .filter(axis -> Double.isFinite(cell.get(axis.next().next())))
                .map(FieldComponent::electric);
    }

    /** (1 − P)⁻¹·((1 + P)·u − j), solved for the change of E. */
    static Stream<Stage> throughP(Triple cell, double step) {
        return Stream.of(Axis.values()).map(FieldComponent::electric).flatMap(e -> {
            Axis along = e.axis().next();
            if (Double.isInfinite(cell.get(along))) {
                return Stream.of(new Stage.Drive(Register.of(e), step, 0.5));
            }
            Register change = new Register(e, 1);
            Stage halfStep = Stage.advance(e.partner(along), step / 2, along);
            return Stream.of(
                    halfStep,
                    new Stage.Assign(change, Term.curl(e, step, along)),
                    new Stage.Drive(change, step, 0.5),
                    new Stage.Relax(change, along, step / 2),
                    new Stage.Add(Register.of(e), itself(change)),
                    halfStep);
        });
    }

    @Override
    public final double stableStep(StaggeredCurls grid) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public final double defaultStep(StaggeredCurls grid) {
        return courantLimit(grid.cell(), Axis.values());
    }

    @Override
    final double sineSquared(Triple sigma) {
        return 1 - (1 + sigma.x() * sigma.y() * sigma.z()) / ((1 + sigma.x()) * (1 + sigma.y()) * (1 + sigma.z()));
    }
}
