package org.bendlight.lw.csr1d;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Orbit;
import org.bendlight.lw.lienardwiechert.Speed;
import org.bendlight.lw.linefield.GreenFunction;
import org.bendlight.lw.linefield.LineField;
import org.bendlight.lw.quadrature.GaussPanels;

/**
 * The field along the orbit of a rigid line charge at finite γ. With the tangents u of the witness and u′ of the source, and
 * their chord of length L and direction n,
 *
 * <pre>
 *   4πε0·E·u = ∫ ds′ [ (u·n)·λ(z − ζ)/L² + β(β·u·u′ − u·n)·λ′(z − ζ)/L ],     ζ = s − s′ − βL,
 * </pre>
 *
 * less the same integral for a straight line, which is the space charge. It needs only chords and tangents, so it holds on any orbit
 * in space. Plates add images at the heights n·gap with the signs (−1)ⁿ, which is exact for a planar one. A charge that is y off their
 * middle has the odd images at n·gap ± 2y.
 *
 * <p>Source: Saldin, Schneidmiller and Yurkov, Nucl. Instrum. Methods A 398, 373 (1997); Mayes and Hoffstaetter, Phys. Rev. ST
 * Accel. Beams 12, 024401 (2009).
 *
 * @param gap infinite in free space
 * @param wholeImages whether the images keep the field that they have on a straight line
 * @param memory 1 to leave out the bends that no longer matter, so that the cost does not grow along a line. A larger one keeps them
 * for longer, and an infinite one for ever
 * @param offset the distance of the charge from the middle between the plates
 * @param echoes so many bends are kept between plates, whose images echo a bend long after its own radiation has passed
 */
public record LineModel(
        Orbit orbit, Speed speed, double gap, boolean wholeImages, double memory, double offset, int echoes) {
    /** Positions that are nearer than this, in metres, differ only by rounding. */
    public static final double SAME_PLACE = 1e-10;

    private static final double LARGEST_TURN = 0.4;

    /** A bend before the last is forgotten if the energy has changed by this share since. */
    private static final double OTHER_ENERGY = 0.1;

    /**
     * How finely the integral is taken.
     *
     * @param span the most by which ζ may change within a panel, in cells
     * @param fade over how many images Euler's summation fades out their series
     */
    public record Resolution(GaussPanels panels, double span, int fade) {}

    /** (24σρ²)^⅓: the arc over which light from the tail of a bunch of this length overtakes its head. */
    public static double overtakingLength(double length, double curvature) {
        return Math.cbrt(24 * length / (curvature * curvature));
    }

    /** The bend that s is in, or else the last before it. */
    public static Optional<Orbit.Arc> lastBend(Orbit orbit, double s) {
        int n = s < 0 ? -1 : orbit.arcAt(s);
        while (n >= 0 && orbit.arcs().get(n).curvature() == 0) {
            n--;
        }
        return n < 0 ? Optional.empty() : Optional.of(orbit.arcs().get(n));
    }

    /** E·u in V/m per coulomb, for witnesses at s. */
    public LineField.Response at(double s, Resolution resolution) {
        return kernel -> {
            List<OrbitSegment> behind =
                    OrbitSegment.from(orbit, s, -1, (bend, nearer) -> matters(bend, nearer, s, kernel));
            List<OrbitSegment> ahead = OrbitSegment.from(orbit, s, 1, (bend, nearer) -> -bend.start() > kernel.low());
            double[] weights = imageWeights(behind.get(behind.size() - 1), kernel.low(), resolution.fade());
            List<Piece> pieces = new ArrayList<>();
            for (Image image : images(weights)) {
                for (OrbitSegment leg : behind) {
                    pieces.addAll(pieces(leg, image, kernel));
                }
                for (int i = 0;
                        i < ahead.size() && -ahead.get(i).start() - speed.beta() * image.height() > kernel.low();
                        i++) {
                    pieces.addAll(pieces(ahead.get(i), image, kernel));
                }
            }
            kernel.inParts(pieces.size(), (part, n) -> add(pieces.get(n), part, resolution));
        };
    }

    /** The charge itself, or all of its images that are this far from it. */
    private record Image(double height, double weight) {}

    /** The sources of one image that lie on a leg, between two distances from the witness. */
    private record Piece(OrbitSegment leg, Image image, double near, double far) {}

    /** A displaced image takes the fading at its own height, so that the faded series still sums a smooth term to nothing. */
    private List<Image> images(double[] weights) {
        List<Image> images = new ArrayList<>(List.of(new Image(0, 1)));
        double shift = 2 * Math.abs(offset) / gap;
        IntToDoubleFunction fading = n -> n < weights.length ? weights[n] : 0;
        for (int n = 1; n < weights.length && Double.isFinite(gap); n++) {
            if (n % 2 == 1 && shift > 0) {
                for (int side = -1; side <= 1; side += 2) {
                    images.add(new Image(
                            (n + side * shift) * gap,
                            -(1 - shift) * fading.applyAsDouble(n) - shift * fading.applyAsDouble(n + side)));
                }
            } else if (n + 1 < weights.length) {
                images.add(new Image(n * gap, (n % 2 == 0 ? 2 : -2) * weights[n]));
            }
        }
        return images;
    }

    /** Whether a bend behind the witness is kept, given how many are nearer. */
    private boolean matters(OrbitSegment bend, int nearer, double s, GreenFunction kernel) {
        if (Double.isInfinite(memory) || nearer == 0) {
            return true;
        }
        return ((Double.isFinite(gap) && nearer < memory * echoes)
                        || bend.pull(bend.start(), 0, speed).slip() <= kernel.high())
                && Math.abs(orbit.energy(s - bend.start()) / orbit.energy(s) - 1) <= memory * OTHER_ENERGY;
    }

    /** An image that is too far out to have shown a magnet adds a smooth, alternating term, and only those are faded. */
    private double[] imageWeights(OrbitSegment incoming, double leastSlip, int fade) {
        if (Double.isInfinite(gap)) {
            return new double[] {1, 0};
        }
        int whole = offset == 0 ? 1 : 2;
        while (incoming.pull(incoming.start(), whole * gap, speed).slip() > leastSlip) {
            whole++;
        }
        return Shielding.eulerWeights(whole, fade);
    }

    /** Whether the integral for a straight line is taken off. */
    private boolean lessStraight(Image image) {
        return image.height() == 0 || !wholeImages;
    }

    /** The charge's own legs are cut, since one of them may be most of the work. Images are many. */
    private List<Piece> pieces(OrbitSegment leg, Image image, GreenFunction kernel) {
        if (lessStraight(image) && leg.start() == 0 && leg.curvature() == 0) {
            return List.of();
        }
        double farthest = Math.min(
                leg.end(),
                leg.direction() < 0
                        ? 2 * leg.start() + (Math.max(0, kernel.high()) + image.height()) / speed.lag()
                        : -kernel.low());
        if (image.height() > 0) {
            return List.of(new Piece(leg, image, leg.start(), farthest));
        }
        GaussPanels.Judge judge =
                (near, far) -> GaussPanels.Verdict.takeIf(change(leg, near, far, 0, kernel) <= GreenFunction.PART);
        return GaussPanels.panels(leg.start(), farthest, judge).stream()
                .map(panel -> new Piece(leg, image, panel.from(), panel.to()))
                .toList();
    }

    /** Both integrals share their points, so that their poles at s′ = s cancel. */
    private void add(Piece piece, GreenFunction kernel, Resolution resolution) {
        OrbitSegment leg = piece.leg();
        double height = piece.image().height();
        double weight = piece.image().weight();
        boolean less = lessStraight(piece.image());
        OrbitSegment straight = OrbitSegment.straight(leg.direction(), leg.end());
        GaussPanels.Judge judge = (near, far) -> {
            double change = Math.max(
                    change(leg, near, far, height, kernel), less ? change(straight, near, far, height, kernel) : -1);
            boolean smooth = change <= resolution.span()
                    && leg.curvature() * (far - near) <= LARGEST_TURN
                    && ((leg.start() == 0 && height == 0) || far - near <= Math.max(near, height));
            return change < 0 ? GaussPanels.Verdict.SKIP : GaussPanels.Verdict.takeIf(smooth);
        };
        resolution.panels().integrate(piece.near(), piece.far(), judge, (distance, step) -> {
            spread(leg.pull(distance, height, speed), weight * step, kernel);
            if (less) {
                spread(straight.pull(distance, height, speed), -weight * step, kernel);
            }
        });
    }

    /** By how many of the kernel's spacings ζ changes over a panel; −1 if it stays off the grid. It is monotonic. */
    private double change(OrbitSegment leg, double near, double far, double height, GreenFunction kernel) {
        double first = leg.pull(near, height, speed).slip();
        double last = leg.pull(far, height, speed).slip();
        return Math.max(first, last) < kernel.low() || Math.min(first, last) > kernel.high()
                ? -1
                : Math.abs(last - first)
                        / kernel.spacing(first * last > 0 ? Math.min(Math.abs(first), Math.abs(last)) : 0);
    }

    private static void spread(OrbitSegment.Pull pull, double weight, GreenFunction kernel) {
        double factor = Constants.COULOMB * weight;
        kernel.spread(pull.slip(), factor * pull.onDensity(), factor * pull.onSlope());
    }
}
