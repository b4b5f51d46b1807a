package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.X;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;

import java.util.List;
import org.bendlight.api.Archive;
import org.bendlight.api.capability.ChamberPotentials;
import org.bendlight.api.capability.ChamberPotentials.Height;
import org.bendlight.api.capability.ChamberPotentials.Linear;
import org.bendlight.api.capability.ChamberPotentials.Plane;
import org.bendlight.api.capability.ChamberPotentials.Reading;
import org.bendlight.api.tracking.CanonicalAction.Step;
import org.hipparchus.util.MathArrays;

/**
 * One step of the bunch as the far past sees it. The optics alone carries the bunch along the step, since that past hardly feels its latest sources.
 *
 * @param envelope the bunch at the start, whose shape is that of the last kick
 * @param age ∫ds/T up to the start
 * @param frame ct − s of the field's frame at the start
 */
record BunchLeg(
        BendPlane plane,
        Envelope envelope,
        History.Entry shape,
        double charge,
        double from,
        Step step,
        double window,
        double age,
        double frame)
        implements ChamberPotentials.Leg {
    /** The mesh's filter leaves nothing beyond this many times its cut-off. */
    private static final double STOP_BAND = 2;

    /** What stands in for a leg that is about to be loaded. */
    static BunchLeg blank(BendPlane plane) {
        return new BunchLeg(plane, History.Entry.BLANK.envelope(), History.Entry.BLANK, 0, 0, new Step(0, 0), 0, 0, 0);
    }

    @Override
    public double to() {
        return step.end();
    }

    @Override
    public double curvature() {
        return plane.behind((from + to()) / 2).curvature();
    }

    /** The frame meets the bunch's centroid at the end. */
    @Override
    public double slip() {
        return (at(to()).delay() - frame) / (to() - from);
    }

    @Override
    public double gamma() {
        return envelope.gamma();
    }

    double frameAt(double s) {
        return frame + slip() * (s - from);
    }

    double ageAt(double s) {
        return age + (s - from) / window;
    }

    private Envelope at(double s) {
        return envelope.at(plane, s).envelope();
    }

    @Override
    public Height height(double s) {
        Envelope there = at(s);
        return new Height(there.mean()[Y], there.rms(Y));
    }

    @Override
    public Plane plane(double s, double alongBand, double acrossBand) {
        Envelope there = at(s);
        DensityMesh mesh = shape.mesh();
        double[] turn = shape.envelope().at(plane, s).turn();
        Box box = mesh.box().before(turn);
        double stepA = 2
                * Math.PI
                / ((alongBand + acrossBand * Math.abs(there.tilt())) * there.length()
                        + STOP_BAND * Math.hypot(turn[0] * mesh.cutoffA(), turn[2] * mesh.cutoffB()));
        double stepB = 2
                * Math.PI
                / (acrossBand * there.width()
                        + STOP_BAND * Math.hypot(turn[1] * mesh.cutoffA(), turn[3] * mesh.cutoffB()));
        // The points keep their places in the bunch from one plane to the next.
        double firstA = stepA * Math.ceil(box.lowA() / stepA);
        double firstB = stepB * Math.ceil(box.lowB() / stepB);
        double[][] charges =
                new double[1 + (int) ((box.highA() - firstA) / stepA)][1 + (int) ((box.highB() - firstB) / stepB)];
        double total = 0;
        for (int i = 0; i < charges.length; i++) {
            for (int j = 0; j < charges[i].length; j++) {
                double a = firstA + i * stepA;
                double b = firstB + j * stepB;
                charges[i][j] = mesh.density(turn[0] * a + turn[1] * b, turn[2] * a + turn[3] * b);
                total += charges[i][j];
            }
        }
        for (double[] row : charges) {
            MathArrays.scaleInPlace(charge / total, row);
        }
        double tau = firstA * there.length();
        double x = there.mean()[X] + there.tilt() * tau + firstB * there.width();
        return new Plane(
                new Linear(there.delay() - frameAt(s) + tau, stepA * there.length(), 0),
                new Linear(x, there.tilt() * stepA * there.length(), stepB * there.width()),
                new Linear(there.slope(tau, x), there.slopePerA() * stepA, there.slopePerB() * stepB),
                charges);
    }

    /** The length over which the kick 0 or 1 acts. */
    double kickLength(int which) {
        return (to() - from) * (which == 0 ? step.firstShare(from) : 1 - step.firstShare(from));
    }

    /**
     * The fields of the two kicks. Each is the field's integral along the step, weighted by the straight line that is 1 at its own kick and 0 at the
     * other. So echoes that pass between the kicks add up right.
     */
    List<Reading> kicks() {
        double length = to() - from;
        double first = (step.kick(from, 0) - from) / length;
        double second = (step.kick(from, 1) - from) / length;
        double ofFirst = length / (kickLength(0) * (second - first));
        double ofSecond = length / (kickLength(1) * (second - first));
        return List.of(
                new Reading(0, ofFirst * (second - 1), ofFirst, height(step.kick(from, 0))),
                new Reading(0, ofSecond * (1 - first), -ofSecond, height(step.kick(from, 1))));
    }

    BunchLeg transfer(Archive archive) {
        double[] numbers = archive.array(new double[] {charge, from, step.end(), step.pole(), window, age, frame});
        return new BunchLeg(
                plane,
                envelope.transfer(archive),
                shape.transfer(archive),
                numbers[0],
                numbers[1],
                new Step(numbers[2], numbers[3]),
                numbers[4],
                numbers[5],
                numbers[6]);
    }
}
