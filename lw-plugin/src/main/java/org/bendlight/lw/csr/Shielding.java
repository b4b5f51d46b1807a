package org.bendlight.lw.csr;

import java.util.Locale;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;

/**
 * The plates whose images shield a bend: the two walls that are parallel to its plane. In a straight they are those of the last bend.
 *
 * @param width infinite if there are no side walls, and {@code height} if there are none at all
 */
public record Shielding(Orbit orbit, double width, double height) {
    /**
     * Refuses a chamber without images, and says what is left out of one with them.
     *
     * @param anyPipe whether plates may stand for a pipe of any section, as on the rest of a machine that another effect serves in part
     */
    public static Shielding of(String model, Chamber chamber, Orbit orbit, boolean anyPipe, RunContext context) {
        double none = Double.POSITIVE_INFINITY;
        Shielding shielding;
        if (chamber.isRectangular()) {
            context.notice("The model of '" + model
                    + "' treats the rectangular chamber as plates: its side walls do not enter the fields.");
            shielding = new Shielding(orbit, 2 * chamber.reach(1, 0, 0), chamber.height());
        } else if (chamber.isFreeSpace()) {
            return new Shielding(orbit, none, none);
        } else if (!chamber.hasSideWalls()) {
            shielding = new Shielding(orbit, none, chamber.height());
        } else if (anyPipe && chamber.crossSection().isPresent()) {
            context.warn("On its stretch, '" + model + "' takes the pipe for perfect plates about the orbit, "
                    + Dimension.LENGTH.format(chamber.height()) + " apart. It leaves out the rest of the section"
                    + (chamber.material().isPresent() ? " and the wall's resistance" : "")
                    + ", which 'chamber-wake' has.");
            shielding =
                    new Shielding(orbit, chamber.crossSection().orElseThrow().width(), chamber.height());
        } else {
            throw BadInputException.unsupported(
                    "chamber",
                    "The model of '" + model + "' has no images for this chamber.",
                    "Use free-space, plates, or rectangular without material and beam-offset. The effect 'chamber-wake' tracks in any pipe.");
        }
        orbit.arcs().stream()
                .filter(arc -> arc.curvature() != 0 && Double.isInfinite(shielding.gap(arc)))
                .findFirst()
                .ifPresent(arc -> context.warn(
                        "No walls are parallel to the plane of the bend at s = " + Dimension.LENGTH.format(arc.start())
                                + ". The CSR of such bends is that of free space, which overstates it."));
        return shielding;
    }

    /** By what factor the pipe would have to be wider for the side walls of this arc not to reach a bunch of this rms length. */
    public double narrowness(int arc, double length) {
        Orbit.Arc bend = orbit.arcs().get(arc);
        double across = Math.abs(Math.sin(bend.tilt())) < Math.sqrt(0.5) ? width : height;
        return bend.curvature() == 0 || Double.isInfinite(width)
                ? 1
                : new SideEchoes(orbit, arc, length, gap(bend)).neededWidth(across) / across;
    }

    /** Takes the largest {@link #narrowness}. */
    public static void warnIfNarrow(String model, double narrowness, RunContext context) {
        if (narrowness > 1) {
            context.warn(String.format(
                    Locale.ROOT,
                    "Echoes from the side walls reach the bunch, and the model of '%s' leaves them out. It holds only in a pipe about %.1f"
                            + " times as wide. Use the solver 'paraxial', or the effect 'chamber-wake'.",
                    model,
                    narrowness));
        }
    }

    /** Whether the walls that shield at s are those beside the orbit, in x. */
    public boolean isSideways(double s) {
        return gap(s) != height;
    }

    private double gap(Orbit.Arc bend) {
        return Math.abs(Math.sin(bend.tilt())) < 1e-2
                ? height
                : Math.abs(Math.cos(bend.tilt())) < 1e-2 ? width : Double.POSITIVE_INFINITY;
    }

    /** That of the first bend on a stretch, or the height if it has none. */
    public double gapOn(Effect.Stretch stretch) {
        return orbit.arcs().stream()
                .filter(arc -> arc.curvature() != 0
                        && arc.end() > stretch.from() + LineModel.ROUNDING
                        && arc.start() < stretch.to() - LineModel.ROUNDING)
                .mapToDouble(this::gap)
                .findFirst()
                .orElse(height);
    }

    /** For a witness at s; infinite for free space. Before the first bend it is that of the first. */
    public double gap(double s) {
        return LineModel.lastBend(orbit, s - LineModel.ROUNDING)
                .map(this::gap)
                .orElseGet(() -> orbit.arcs().stream()
                        .filter(arc -> arc.curvature() != 0)
                        .findFirst()
                        .map(this::gap)
                        .filter(Double::isFinite)
                        .orElse(height));
    }
}
