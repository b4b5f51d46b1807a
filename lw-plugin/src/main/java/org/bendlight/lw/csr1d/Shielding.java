package org.bendlight.lw.csr1d;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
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
    /** A bend counts as parallel to a wall if its plane is within this angle of it. */
    private static final double PARALLEL = 0.05;

    /** The plates that touch a chamber from outside. */
    public static Shielding about(Chamber chamber, Orbit orbit) {
        return new Shielding(orbit, chamber.reach(1, 0, 0) + chamber.reach(-1, 0, 0), chamber.height());
    }

    /** Refuses a chamber that is not made of plates. */
    static void requirePlates(String model, Chamber chamber) {
        if (chamber.hasSideWalls() && !chamber.isRectangular()) {
            throw BadInputException.unsupported(
                    "chamber",
                    "The model of '" + model + "' has no images for this chamber.",
                    "Use free-space, plates, or rectangular without material and beam-offset. The effect 'chamber-wake' tracks in any pipe.");
        }
    }

    /**
     * For a model that the user has named: refuses a chamber without images, and says what is left out of one with them.
     *
     * @param anyPipe whether plates may stand for a pipe of any section
     */
    public static Shielding of(String model, Chamber chamber, Orbit orbit, boolean anyPipe, RunContext context) {
        Shielding shielding = about(chamber, orbit);
        if (!anyPipe || chamber.crossSection().isEmpty()) {
            requirePlates(model, chamber);
        }
        if (chamber.isRectangular()) {
            context.notice("The model of '" + model
                    + "' treats the rectangular chamber as plates: its side walls do not enter the fields.");
        } else if (chamber.hasSideWalls()) {
            context.warn("On its stretch, '" + model + "' takes the pipe for perfect plates, "
                    + Dimension.LENGTH.format(chamber.height()) + " apart. It leaves out the rest of the section"
                    + (chamber.material().isPresent() ? " and the wall's resistance" : "")
                    + ", which 'chamber-wake' has.");
        }
        orbit.bends().stream()
                .filter(arc -> !chamber.isFreeSpace() && Double.isInfinite(shielding.gap(arc)))
                .findFirst()
                .ifPresent(arc -> context.warn(
                        "No walls are parallel to the plane of the bend at s = " + Dimension.LENGTH.format(arc.start())
                                + ". The CSR of such bends is that of free space, which overstates it."));
        return shielding;
    }

    /** Euler's summation of the alternating series of images: so many weights of 1, and then {@code fading} that fall towards the 0 at the end. */
    public static double[] eulerWeights(int whole, int fading) {
        double[] weights = new double[whole + fading + 1];
        Arrays.fill(weights, 0, whole, 1);
        double binomial = Math.pow(0.5, fading);
        for (int n = 0; n < fading; n++) {
            weights[whole + n] = weights[whole + n - 1] - binomial;
            binomial *= (fading - n) / (n + 1.0);
        }
        return weights;
    }

    /** Whether an arc's plane is nearer to the vertical than to the horizontal. */
    public static boolean isUpright(Orbit.Arc arc) {
        return Math.abs(Math.sin(arc.tilt())) > Math.sqrt(0.5);
    }

    /** By what factor the pipe would have to be wider for the side walls of this arc not to reach a bunch of this rms length. */
    public double narrowness(int arc, double length) {
        Orbit.Arc bend = orbit.arcs().get(arc);
        double across = isUpright(bend) ? height : width;
        return bend.curvature() == 0 || Double.isInfinite(width)
                ? 1
                : new SideEchoes(orbit, arc, length, gap(bend)).neededWidth(across) / across;
    }

    /** Takes the largest {@link #narrowness}. */
    public static void warnIfNarrow(String model, double narrowness, RunContext context) {
        if (narrowness > 1) {
            context.warn("Echoes from the side walls reach the bunch, and the model of '" + model
                    + "' leaves them out. It holds only in a pipe about "
                    + String.format(Locale.ROOT, "%.1f", narrowness)
                    + " times as wide. Use the solver 'paraxial', or the effect 'chamber-wake'.");
        }
    }

    /** Whether the walls that shield at s are those beside the orbit, in x. */
    public boolean isSideways(double s) {
        return gap(s) != height;
    }

    /** Infinite if no walls are parallel to it. */
    public double gap(Orbit.Arc bend) {
        return Math.abs(Math.sin(bend.tilt())) < PARALLEL
                ? height
                : Math.abs(Math.cos(bend.tilt())) < PARALLEL ? width : Double.POSITIVE_INFINITY;
    }

    /** That of the first bend on a stretch, or the height if it has none. */
    public double gapOn(Effect.Stretch stretch) {
        return orbit.bends().stream()
                .filter(arc -> arc.end() > stretch.from() + LineModel.SAME_PLACE
                        && arc.start() < stretch.to() - LineModel.SAME_PLACE)
                .mapToDouble(this::gap)
                .findFirst()
                .orElse(height);
    }

    /** For a witness at s; infinite for free space. Before the first bend it is that of the first. */
    public double gap(double s) {
        Optional<Orbit.Arc> last = LineModel.lastBend(orbit, s - LineModel.SAME_PLACE);
        double gap = last.map(this::gap).orElseGet(() -> gapOn(Effect.Stretch.WHOLE));
        return last.isPresent() || Double.isFinite(gap) ? gap : height;
    }
}
