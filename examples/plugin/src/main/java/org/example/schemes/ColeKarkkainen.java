package org.example.schemes;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.StaggeredCurls;
import org.bendlight.api.grid.Term;
import org.bendlight.api.grid.Triple;

/**
 * The stencil of Cole (1997) and Kärkkäinen et al. (2006), for cells of any shape. Ampère's law is Yee's, so Gauss's law holds. In
 * Faraday's law, each difference is smoothed along the other two axes a and b, with Δ the shortest side of a cell:
 *
 * <pre>
 *   ∂ → ∂·[1 + (Δ²/8)(∂a² + ∂b²) + (Δ⁴/48)·∂a²·∂b²]
 *
 *   sin²(ωΔt/2) = (cΔt/Δ)²·[1 − (1 − Sx)(1 − Sy)(1 − Sz)],     Sx = (Δ/Δx)²·sin²(kx·Δx/2).
 * </pre>
 *
 * It is of second order, and stable for cΔt ≤ Δ. At that step, light along the finest axis has no dispersion.
 */
record ColeKarkkainen(Courant keys) implements FieldScheme {
    @Override
    public List<Stage> stages(Triple cell, double step) {
        List<Stage> stages = new ArrayList<>();
        for (Axis axis : Axis.values()) {
            stages.addAll(faraday(FieldComponent.magnetic(axis), axis.next(), shortest(cell), step));
            stages.addAll(faraday(FieldComponent.magnetic(axis), axis.next().next(), shortest(cell), step));
        }
        for (Axis axis : Axis.values()) {
            stages.add(Stage.advance(FieldComponent.electric(axis), step));
            stages.add(new Stage.Drive(Register.of(FieldComponent.electric(axis)), step, 0.5));
        }
        return stages;
    }

    /**
     * One of the two terms of a curl. A grid has differences only between E and H, so a second difference is two stages, and one
     * along a field's own axis does not exist. Hence E is smoothed along H's axis first, and its difference along E's axis after.
     */
    private static List<Stage> faraday(FieldComponent h, Axis along, double size, double step) {
        FieldComponent e = h.partner(along);
        Register field = Register.of(e);
        Register slope = new Register(e.partner(h.axis()), 1);
        Register smoothed = new Register(e, 2);
        Register difference = new Register(h, 3);
        Register crossed = new Register(h.partner(e.axis()), 2);
        Register plain = new Register(e, 3);
        double side = size * size / 8;
        double corner = Math.pow(size, 4) / 48;
        double factor = step * h.sign(along);
        return List.of(
                new Stage.Assign(slope, List.of(Term.derivative(1, field, h.axis()))),
                new Stage.Assign(smoothed, List.of(Term.value(side, field), Term.derivative(corner, slope, h.axis()))),
                new Stage.Assign(difference, List.of(Term.derivative(1, smoothed, along))),
                new Stage.Assign(crossed, List.of(Term.derivative(1, difference, e.axis()))),
                new Stage.Assign(plain, List.of(Term.value(1, field), Term.derivative(side, slope, h.axis()))),
                new Stage.Add(
                        Register.of(h),
                        List.of(Term.derivative(factor, plain, along), Term.derivative(factor, crossed, e.axis()))));
    }

    private static double shortest(Triple cell) {
        return Math.min(cell.x(), Math.min(cell.y(), cell.z()));
    }

    @Override
    public double phasePerStep(Triple wavenumber, Triple cell, double step) {
        double product = 1;
        for (Axis axis : Axis.values()) {
            double size = cell.get(axis);
            product *= Double.isInfinite(size)
                    ? 1
                    : 1 - Math.pow(shortest(cell) / size * Math.sin(wavenumber.get(axis) * size / 2), 2);
        }
        return 2 * Math.asin(Math.min(1, step / shortest(cell) * Math.sqrt(1 - product)));
    }

    /** Cut cells at a curved wall may act as smaller ones. The smoothing and the limit then follow those. */
    @Override
    public Stepping start(StaggeredCurls grid, double step) {
        return grid.compile(stages(grid.stableCell(), step), step);
    }

    @Override
    public double stableStep(StaggeredCurls grid) {
        return shortest(grid.stableCell());
    }

    @Override
    public OptionalDouble fixedStep(double stableStep) {
        return keys.step(stableStep);
    }

    @Override
    public double lag(FieldComponent field) {
        return field.isElectric() ? 0 : 0.5;
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public int workspace() {
        return 3;
    }
}
