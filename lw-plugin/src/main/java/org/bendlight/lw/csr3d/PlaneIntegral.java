package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.RetardedKernel.GROUP;
import static org.bendlight.lw.csr3d.RetardedKernel.SUMS;

import java.util.Arrays;
import org.bendlight.api.model.Constants;
import org.bendlight.lw.lienardwiechert.Speed;

/**
 * Integrates across one {@link SourcePlane}, for all witnesses. For each it finds the segments of the line of sources that lie in the
 * mesh at their retarded time, and hands them to the {@link RetardedKernel}.
 *
 * <p>With q = t + R = De^v, the borders of the mesh are roots of quadratics in q. So the narrow and the wide branch of a tilted bunch need
 * no search. The line is mirrored if the tilt is negative.
 */
final class PlaneIntegral {
    /** Points of a segment: the least, those for each unit of v, and those for each radian at the filter's cut-off. */
    private static final double LEAST_POINTS = 3;

    private static final double PER_SPAN = 1.0;
    private static final double PER_RADIAN = 0.21;

    /**
     * The density of points varies from plane to plane. Along a drift, a tilted bunch looks alike on all planes, and with one density
     * their errors would add up, to 5% of the loss behind an over-compression.
     */
    private static final double LEAST_DENSITY = 0.9;

    private static final double DENSITY_RANGE = 0.4;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final SourcePlane source;
    private final Witnesses witnesses;
    private final double height;
    private final double refinement;
    private final double mirror;
    private final double tilt;
    private final double perLength;
    private final double perWidth;
    private final Box box;

    /** A row or column of the mesh, or the source's slope, as a constant plus multiples of a and b. */
    private final double[] row;

    private final double[] column;
    private final double[] slope;

    /** The filter's cut-offs as wavenumbers in τ and ξ. */
    private final double cutoffTau;

    private final double cutoffXi;
    private final RetardedKernel.Line line;
    private final RetardedKernel kernel;
    private final double factor;
    private final double[] totals;

    /** The group that is being filled. */
    private final int[] owners = new int[GROUP];

    private int filled;
    private double points;

    /** The present witness. */
    private int witness;

    private double square;
    private double foot;
    private double ahead;
    private double elapsed;

    /** What is the same for all planes of a sheet. {@code totals} gets {@link RetardedKernel#SUMS} values for each witness. */
    record Setting(Witnesses witnesses, Speed speed, SourceSheet sheet, double refinement, double[] totals) {}

    private PlaneIntegral(SourcePlane source, int index, double weight, Setting setting, RetardedKernel kernel) {
        this.source = source;
        this.kernel = kernel;
        witnesses = setting.witnesses();
        height = setting.sheet().heightAt(source);
        refinement = setting.refinement() * (LEAST_DENSITY + DENSITY_RANGE * (index * GOLDEN % 1));
        totals = setting.totals();
        Envelope envelope = source.envelope;
        DensityMesh mesh = source.entry.mesh();
        double[] turn = source.turn;
        mirror = envelope.tilt() < 0 ? -1 : 1;
        tilt = Math.abs(envelope.tilt());
        perLength = 1 / envelope.length();
        perWidth = 1 / envelope.width();
        box = mesh.box().before(turn);
        row = new double[] {-mesh.box().lowA() / mesh.cellA(), turn[0] / mesh.cellA(), turn[1] / mesh.cellA()};
        column = new double[] {-mesh.box().lowB() / mesh.cellB(), turn[2] / mesh.cellB(), turn[3] / mesh.cellB()};
        slope = new double[] {-envelope.mean()[PlaneParticles.SLOPE], -envelope.slopePerA(), -envelope.slopePerB()};
        cutoffTau = Math.hypot(turn[0] * mesh.cutoffA(), turn[2] * mesh.cutoffB()) * perLength;
        cutoffXi = Math.hypot(turn[1] * mesh.cutoffA(), turn[3] * mesh.cutoffB()) * perWidth;

        Speed speed = Speed.of(envelope.gamma());
        double speeds = speed.beta() * setting.speed().beta();
        double rest = speed.lag() + speed.beta() * setting.speed().lag();
        float[] k = {
            (float) (rest + 2 * speeds * Math.pow(Math.sin(source.angle / 2), 2)),
            (float) (-speeds * source.sin),
            (float) (speeds * source.cos)
        };
        float stretch = (float) (mirror * source.curvature);
        float sideways = (float) (-mirror * source.cos);
        line = new RetardedKernel.Line(mesh.table(), rate(row), rate(column), rate(slope), stretch, sideways, k);
        factor = weight * Constants.COULOMB * source.entry.charge() / speed.beta() * perLength * perWidth;
    }

    /** Adds the share of a task's plane with this index, for a length {@code weight} of the orbit. */
    static void add(SourcePlane source, int index, double weight, Setting setting, RetardedKernel kernel) {
        PlaneIntegral integral = new PlaneIntegral(source, index, weight, setting, kernel);
        for (int i = 0; i < setting.witnesses().count(); i++) {
            integral.cross(i);
        }
        integral.flush();
    }

    private RetardedKernel.Rate rate(double[] form) {
        return new RetardedKernel.Rate((float) (form[2] * mirror * perWidth), (float)
                (form[2] * mirror * tilt * perWidth - form[1] * perLength));
    }

    private void cross(int index) {
        witness = index;
        ahead = source.ahead(witnesses.x()[index]);
        elapsed = source.elapsed(witnesses.tau()[index]);
        square = ahead * ahead + height * height;
        double farthest = elapsed - box.lowA() / perLength;
        if (farthest <= 0 || farthest * farthest <= square) {
            return;
        }
        double high = farthest + Math.sqrt(farthest * farthest - square);
        double low = square / high;
        double nearest = elapsed - box.highA() / perLength;
        double gapEnd = nearest > 0 && nearest * nearest > square ? nearest + Math.sqrt(nearest * nearest - square) : 0;

        // The mirrored ξ is t + tilt·R less this.
        foot = source.foot(witnesses.x()[index]);
        double offset = tilt * elapsed - mirror * foot;
        double least = offset + (mirror > 0 ? box.lowB() : -box.highB()) / perWidth;
        double most = offset + (mirror > 0 ? box.highB() : -box.lowB()) / perWidth;
        double product = (tilt - 1) / (tilt + 1) * square;
        double outer = root(most);
        double inner = root(least);
        high = outer < high ? outer : high;
        if (product > 0 && outer > 0) {
            low = Math.max(low, product / outer);
        }
        if (inner > 0) {
            around(low, Math.min(high, product / inner), gapEnd);
        }
        around(inner > low ? inner : low, high, gapEnd);
    }

    /** The larger q at which t + tilt·R has this value; 0 if it never falls so low. */
    private double root(double value) {
        double rest = (1 - tilt) * (1 + tilt) * square;
        double discriminant = value * value + rest;
        if (value > 0) {
            return discriminant > 0 ? (value + Math.sqrt(discriminant)) / (1 + tilt) : 0;
        }
        return rest > 0 ? (1 - tilt) * square / (Math.sqrt(discriminant) - value) : 0;
    }

    /** An interval of q without the sources that are too near, which lie between D²/gapEnd and gapEnd. */
    private void around(double low, double high, double gapEnd) {
        if (high > low && gapEnd > 0) {
            segment(low, Math.min(high, square / gapEnd));
            segment(Math.max(low, gapEnd), high);
        } else {
            segment(low, high);
        }
    }

    private void segment(double low, double high) {
        if (!(high > low)) {
            return;
        }
        double perLow = 1 / low;
        double rising = low / 2;
        double falling = square * perLow / 2;
        double t = rising - falling;
        double r = rising + falling;
        double span = Math.log(high * perLow);
        double last = square / high;
        double radians = span * (wavenumber(t, r) + wavenumber((high - last) / 2, (high + last) / 2)) / 2;
        double needed = refinement * (LEAST_POINTS + PER_SPAN * span + PER_RADIAN * radians / (1 + span / 6));
        points = needed > points ? needed : points;

        double x = foot + mirror * t;
        double a = (elapsed - r) * perLength;
        double b = (x - mirror * tilt * (elapsed - r)) * perWidth;
        float[] into = kernel.segments;
        into[RetardedKernel.ROW + filled] = (float) (row[0] + row[1] * a + row[2] * b);
        into[RetardedKernel.COLUMN + filled] = (float) (column[0] + column[1] * a + column[2] * b);
        into[RetardedKernel.RISING + filled] = (float) rising;
        into[RetardedKernel.FALLING + filled] = (float) falling;
        into[RetardedKernel.FOOT + filled] = (float) t;
        into[RetardedKernel.SIDEWAYS + filled] = (float) (ahead * source.sin - mirror * t * source.cos);
        into[RetardedKernel.SLOPE + filled] =
                (float) (witnesses.slope()[witness] + slope[0] + slope[1] * a + slope[2] * b);
        into[RetardedKernel.STRETCH + filled] =
                (float) (1 + source.curvature * (x + source.envelope.mean()[PlaneParticles.X]));
        into[RetardedKernel.SPAN + filled] = (float) span;
        owners[filled++] = witness;
        if (filled == GROUP) {
            flush();
        }
    }

    /** How fast the finest wave of the mesh turns with v. */
    private double wavenumber(double t, double r) {
        return Math.abs(t) * cutoffTau + Math.abs(r + tilt * t) * cutoffXi;
    }

    private void flush() {
        if (filled == 0) {
            return;
        }
        // Idle lanes repeat the first segment, so that they stay inside the table.
        for (int at = 0; filled < GROUP && at < kernel.segments.length; at += GROUP) {
            Arrays.fill(kernel.segments, at + filled, at + GROUP, kernel.segments[at]);
        }
        kernel.integrate(line, (int) Math.min(RetardedKernel.MOST_POINTS, Math.ceil(points)));
        for (int lane = 0; lane < filled; lane++) {
            for (int n = 0; n < SUMS; n++) {
                totals[SUMS * owners[lane] + n] += factor * kernel.sums[n * GROUP + lane];
            }
        }
        filled = 0;
        points = 0;
    }
}
