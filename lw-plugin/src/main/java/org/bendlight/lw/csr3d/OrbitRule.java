package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.TAU;
import static org.bendlight.lw.csr3d.PlaneParticles.X;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bendlight.api.capability.PastWindow;
import org.bendlight.lw.quadrature.GaussPanels;
import org.hipparchus.util.FastMath;

/**
 * The quadrature along the orbit for one sheet of sources. It has Gauss panels in w = asinh((s − s′)/height), broken at every edge of a
 * magnet. They are halved until the light cones of a few witnesses move only so far through the bunch in each, which geometry alone tells.
 */
final class OrbitRule {
    private static final GaussPanels GAUSS = new GaussPanels(4);

    /** The most that a panel spans: in w, and in rms sizes of the bunch at the usual cut-off. */
    private static final double WIDEST = 1.5;

    private static final double SLIPPAGE = 2.2;

    /** Narrower panels are not halved. The carried bunch jumps a little between entries, which no halving would smooth. */
    private static final double NARROWEST = 1e-4;

    /** A light cone that is this many rms sizes away misses the bunch, and from this many on its course does not matter. */
    private static final double CLEAR = 9;

    private static final double FAINT = 4;

    /** The sources that are watched, in rms widths along the bunch's axis. The point at which the cone touches the axis is one more. */
    private static final double[] SOURCES = {-2, 0, 2};

    /** That point is kept within this many rms widths of the centre. */
    private static final double TIP = 5;

    /** Beyond this many γ²στ behind, even a bunch that the optics spreads has slipped away. */
    private static final double FARTHEST = 1000;

    /** A plane at the distance {@code back} behind the witnesses, and the length of orbit that it stands for. */
    record Node(double back, double weight) {}

    /** The most that a panel spans of the age of its sources. */
    private static final double AGEING = 1.5;

    private final SelfField field;
    private final History history;
    private final Witnesses witnesses;
    private final int[] watched;
    private final SourceSheet sheet;
    private final double height;
    private final double refinement;
    private final double fineness;
    private final Map<Double, double[]> known = new HashMap<>();

    /** {@code watched} are the indices of the witnesses that stand for all. */
    OrbitRule(SelfField field, Witnesses witnesses, int[] watched, SourceSheet sheet) {
        this.field = field;
        history = field.history();
        this.witnesses = witnesses;
        this.watched = watched;
        this.sheet = sheet;
        height = sheet.height();
        refinement = field.refinement();
        fineness = refinement * field.quadrature();
    }

    List<Node> nodes() {
        List<Node> nodes = new ArrayList<>();
        double nearest = sheet.nearest();
        Envelope present = history.last().envelope();
        double limit = FARTHEST * Math.pow(present.gamma(), 2) * present.length() + 2 * (present.s() + height);
        double end = angle(Math.min(sheet.farthest(), Math.max(limit, 4 * height * present.gamma())));
        double w = Double.isFinite(nearest) ? angle(nearest) : 0;
        while (Double.isInfinite(nearest) && w > -end - 10 && !all(w, -1)) {
            w -= 0.5;
        }
        GaussPanels.Sum keep = (point, weight) -> nodes.add(new Node(
                height * Math.sinh(point), weight * height * Math.cosh(point) * PastWindow.weight(age(point))));
        BendPlane plane = history.plane();
        for (int index = plane.indexAt(present.s() - height * Math.sinh(w)); index >= 0 && w < end; index--) {
            double edge =
                    Math.min(end, angle(present.s() - plane.arcs().get(index).start()));
            while (w < edge) {
                if (age(w) > PastWindow.OLDEST || all(w, 1)) {
                    return nodes;
                }
                double panels = Math.ceil((edge - w) * fineness / WIDEST);
                double next = panels > 1 ? w + (edge - w) / panels : edge;
                GAUSS.integrate(w, next, this::judge, keep);
                w = next;
            }
        }
        return nodes;
    }

    private double age(double w) {
        return field.age(height * Math.sinh(w));
    }

    private double angle(double back) {
        return FastMath.asinh(back / height);
    }

    /** Whether all light has passed the witnesses, for the sign 1, or none has reached them, for −1. */
    private boolean all(double w, int sign) {
        double[] misses = misses(w);

        // No source is sooner than the one that the cone touches.
        for (int n = sign < 0 ? SOURCES.length * watched.length : 0; n < misses.length; n++) {
            if (sign * misses[n] < CLEAR) {
                return false;
            }
        }
        return true;
    }

    private GaussPanels.Verdict judge(double from, double to) {
        if (age(from) > PastWindow.OLDEST || all(to, -1) || all(from, 1)) {
            return GaussPanels.Verdict.SKIP;
        }
        if ((Math.max(0, age(to)) - Math.max(0, age(from))) * fineness > AGEING * Math.max(1, age(from))) {
            return GaussPanels.Verdict.SPLIT;
        }
        double[] first = misses(from);
        double[] middle = misses((from + to) / 2);
        double[] last = misses(to);
        double most = 0;
        for (int start = 0; start < first.length; start += watched.length) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int n = start; n < start + watched.length; n++) {
                low = Math.min(low, middle[n]);
                high = Math.max(high, middle[n]);
            }
            // The witnesses between the watched ones count too.
            double reach = FAINT + (start < SOURCES.length * watched.length ? (high - low) / 8 : 0);
            for (int n = start; n < start + watched.length; n++) {
                double centre = clamp(middle[n], reach);
                most = Math.max(
                        most, Math.abs(clamp(first[n], reach) - centre) + Math.abs(clamp(last[n], reach) - centre));
            }
        }
        double s = history.last().s() - height * Math.sinh((from + to) / 2);
        double detail = history.nearest(s).mesh().cutoffA() / (refinement * Resolution.ALONG);
        boolean isCoarse = to - from > NARROWEST && most * fineness * Math.max(1, detail) > SLIPPAGE;
        return GaussPanels.Verdict.takeIf(!isCoarse);
    }

    private static double clamp(double value, double reach) {
        return Math.max(-reach, Math.min(reach, value));
    }

    /** By how much the light of each watched source has passed each watched witness, in rms sizes of the bunch across the cone. */
    private double[] misses(double w) {
        return known.computeIfAbsent(w, key -> misses(new SourcePlane(history, height * Math.sinh(key))));
    }

    private double[] misses(SourcePlane source) {
        Envelope envelope = source.envelope;
        double width = envelope.rms(X);
        double axis = envelope.covariance(TAU, X) / (width * width);
        double thickness = envelope.thickness();
        double touching = Math.abs(axis) < 1 ? axis / Math.sqrt(1 - axis * axis) : axis * Double.POSITIVE_INFINITY;
        double above = sheet.heightAt(source);
        double[] misses = new double[(SOURCES.length + 1) * watched.length];
        for (int i = 0; i < watched.length; i++) {
            double foot = source.foot(witnesses.x()[watched[i]]);
            double ahead = source.ahead(witnesses.x()[watched[i]]);
            double square = ahead * ahead + above * above;
            for (int j = 0; j <= SOURCES.length; j++) {
                double x = j < SOURCES.length
                        ? SOURCES[j] * width
                        : clamp(foot - touching * Math.sqrt(square), TIP * width);
                double distance = Math.sqrt(square + (x - foot) * (x - foot));
                double crossing = width * ((foot - x) / distance - axis);

                // The cone is curved, which smears its arrival even where it runs along the bunch.
                double bow = j < SOURCES.length ? width * width * square / (distance * distance * distance) : 0;
                misses[j * watched.length + i] = (source.elapsed(witnesses.tau()[watched[i]]) - distance - axis * x)
                        / Math.sqrt(thickness * thickness + crossing * crossing + bow * bow);
            }
        }
        return misses;
    }
}
