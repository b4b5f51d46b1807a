package org.bendlight.dg.paraxial;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BoundaryCondition;
import org.bendlight.api.capability.ImpedanceWall;
import org.bendlight.api.capability.ReflectingWall;
import org.bendlight.api.capability.StraightPipe;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Section;
import org.bendlight.api.settings.Dimension;
import org.bendlight.dg.waveguide.BeamField;

/**
 * The chamber as the paraxial solver sees it.
 *
 * @param wall empty for a perfect conductor
 */
record Pipe(Chamber chamber, Section section, Optional<ImpedanceWall> wall, Supplier<BeamField> field)
        implements StraightPipe {
    /** Leontovich's condition errs by about |ζ|, and by the skin depth over the distance to the beam. */
    private static final double SMALL = 0.15;

    private static final String WALL = "boundaries.wall";

    static Pipe of(Chamber chamber, Beamline beamline, Assembly assembly) {
        Section section = chamber.crossSection()
                .orElseThrow(() -> BadInputException.unsupported(
                        "chamber",
                        "Solver 'paraxial' needs a pipe of one cross-section.",
                        "Use a rectangular, elliptical, racetrack or polygon chamber."));
        boolean metal = chamber.material().isPresent();
        BoundaryCondition wall = assembly.pick(
                WALL, BoundaryCondition.class, any -> requireFit(any, metal), metal ? "resistive" : "pec");
        if (wall instanceof ImpedanceWall && beamline.isEndless()) {
            throw BadInputException.inCase(
                    "beamline." + (beamline.elements().size() - 1) + ".length",
                    "An endless drift with a resistive wall has an endless impedance.",
                    "Give the last drift a length.");
        }
        return new Pipe(
                chamber,
                section,
                wall instanceof ImpedanceWall surface ? Optional.of(surface) : Optional.empty(),
                Suppliers.memoize(() -> new BeamField(section)));
    }

    private static void requireFit(BoundaryCondition wall, boolean metal) {
        if (wall instanceof ImpedanceWall) {
            return;
        }
        if (!(wall instanceof ReflectingWall mirror && mirror.reflection() == -1)) {
            throw BadInputException.unsupported(
                    WALL, "Solver 'paraxial' needs a perfect conductor or a surface impedance.", "");
        }
        if (metal) {
            throw BadInputException.unsupported(WALL, "It would leave out the chamber's material.", "");
        }
    }

    @Override
    public Optional<Chamber.Uniform> uniform() {
        return chamber.uniform().filter(any -> wall.isEmpty());
    }

    @Override
    public double[] beamField(double x, double y) {
        return field.get().at(x, y);
    }

    /** The chamber if it is centred, or else a centred rectangle that is as high, and reaches as far in x. */
    Chamber.Uniform outline() {
        return chamber.uniform()
                .orElseGet(() -> new Chamber.Rectangular(
                        2 * Math.max(section.reach(1, 0), section.reach(-1, 0)), section.height()));
    }

    /** What keeps the surface impedance from holding at a wavenumber, if anything does. */
    Optional<String> fault(double k) {
        return wall.filter(any -> k > 0).flatMap(surface -> {
            Complex zeta = surface.surfaceImpedance(new Complex(k, 0));
            double depth = Math.sqrt(2) * zeta.abs() / k;
            String at =
                    "At k = " + Dimension.INVERSE_LENGTH.format(k) + " the wall's surface impedance does not hold: ";
            if (!(zeta.abs() <= SMALL && zeta.re() >= 0)) {
                return Optional.of(at + "over that of the vacuum it has the size " + Dimension.NONE.format(zeta.abs())
                        + " and the real part " + Dimension.NONE.format(zeta.re())
                        + ", but both must lie between 0 and " + SMALL + ".");
            }
            return depth > SMALL * section.clearance()
                    ? Optional.of(at + "the field reaches " + Dimension.LENGTH.format(depth)
                            + " into it, and the beam is only " + Dimension.LENGTH.format(section.clearance())
                            + " away.")
                    : Optional.empty();
        });
    }

    /** The key that such a fault belongs to. */
    String wallKey() {
        return chamber.material().isPresent() ? "chamber.material" : WALL;
    }
}
