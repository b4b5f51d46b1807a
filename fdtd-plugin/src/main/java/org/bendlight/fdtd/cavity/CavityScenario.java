package org.bendlight.fdtd.cavity;

import java.util.Optional;
import java.util.function.Function;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Excitation;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.RunLength;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.setup.Domain;
import org.bendlight.fdtd.setup.GridMethod;
import org.bendlight.fdtd.setup.GridRun;
import org.bendlight.fdtd.setup.Scenario;
import org.bendlight.fdtd.setup.Sides;

/** A closed chamber, with a source that is no bunch or for a {@code BeamScenario} to put one in. */
public record CavityScenario(
        Chamber.Footprint footprint,
        double height,
        Sides sides,
        RunLength length,
        Optional<Excitation> source,
        RunContext context)
        implements Scenario {
    private static final double FIRST_CELLS_PER_WAVELENGTH = 12;

    private double bandwidth() {
        return source.map(Excitation::bandwidth).orElse(0.0);
    }

    @Override
    public Triple firstCell() {
        double extent = Math.max(footprint.length(), footprint.width());
        double size = Math.min(2 * Math.PI / bandwidth(), extent) / FIRST_CELLS_PER_WAVELENGTH;
        return new Triple(size, Double.isInfinite(height) ? height : size, size);
    }

    public boolean lastsForATime() {
        return length instanceof RunLength.Duration;
    }

    @Override
    public boolean converges() {
        return lastsForATime() && Double.isFinite(bandwidth());
    }

    @Override
    public boolean allowsJoinedFaces() {
        return sides.areWalls();
    }

    public Domain domain(Triple cell) {
        return Domain.of(footprint, height, sides, cell);
    }

    public GridFields.Timing timing(double step, double quiet) {
        double steps = length instanceof RunLength.Duration duration
                ? Math.ceil(duration.seconds() * Constants.SPEED_OF_LIGHT / step - 1e-9)
                : ((RunLength.Steps) length).count();
        if (steps > Integer.MAX_VALUE) {
            throw BadInputException.inCase(
                    "duration",
                    "This takes " + Dimension.NONE.format(steps) + " steps.",
                    "Check its unit, and that of the cells.");
        }
        return new GridFields.Timing(step, (long) steps, quiet);
    }

    @Override
    public GridRun prepare(Triple cell, Function<Domain, GridMethod> methods) {
        GridMethod method = methods.apply(domain(cell));
        double quiet = 0;
        if (source.orElseThrow() instanceof Excitation.Dipole dipole) {
            quiet = dipole.end(method.step());
            if (!method.domain.holds(dipole.position())) {
                throw BadInputException.inCase(
                        "source.at",
                        "This point is outside the chamber.",
                        "The chamber is centred on the origin; move the point into it.");
            }
        }
        return new CavityRun(method, source.orElseThrow(), timing(method.step(), quiet));
    }

    @Override
    public void advise(GridRun run, boolean fitted) {
        Triple cell = run.method().cell();
        if (Double.isFinite(bandwidth()) && bandwidth() * Math.min(cell.z(), cell.x()) > Math.PI / 2) {
            context.warn("The source's shortest waves span fewer than four cells. Use smaller cells.");
        }
    }
}
