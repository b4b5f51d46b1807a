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
 * Yee's scheme (1966): H goes from n − ½ to n + ½, then E from n to n + 1.
 *
 * <pre>
 *   sin²(ωΔt/2) = Σx + Σy + Σz,     stable for cΔt ≤ (Δx⁻² + Δy⁻² + Δz⁻²)^(−½).
 * </pre>
 */
public class Yee extends SecondOrderScheme {
    public Yee(StepKeys keys) {
        super(keys);
    }

    @Override
    public List<Stage> stages(Triple cell, double step) {
        List<Stage> stages = new ArrayList<>();
        for (Axis axis : Axis.values()) {
            stages.add(Stage.advance(FieldComponent.magnetic(axis), step));
        }
        for (Axis axis : Axis.values()) {
            stages.add(Stage.advance(FieldComponent.electric(axis), step));
            stages.add(new Stage.Drive(Register.of(FieldComponent.electric(axis)), step, 0.5));
        }
        return stages;
    }

    @Override
    public double stableStep(StaggeredCurls grid) {
        return courantLimit(grid.stableCell(), Axis.values());
    }

    @Override
    double sineSquared(Triple sigma) {
        return sigma.x() + sigma.y() + sigma.z();
    }

    @Override
    public double lag(FieldComponent field) {
        return field.isElectric() ? 0 : 0.5;
    }

    /** H² becomes H(n − ½)·H(n + ½). */
    @Override
    public List<Product> energyCorrection(double step) {
        return Stream.of(Axis.values())
                .map(FieldComponent::magnetic)
                .map(h -> new Product(h, itself(Register.of(h)), Term.curl(h, step)))
                .toList();
    }

    @Override
    public int workspace() {
        return 0;
    }
}
