package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.X;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;

import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;

/** The bunch at an earlier or later plane, as the witnesses of the present one see it. */
final class SourcePlane {
    final History.Entry entry;
    final Envelope envelope;

    /** From the scaled coordinates here to those of the entry's mesh. */
    final double[] turn;

    final double curvature;

    /** The angle by which the orbit turns from here to the witnesses. */
    final double angle;

    final double cos;
    final double sin;

    /** The rms vertical distance of a source from a witness, over what it is in the witnesses' own plane. */
    final double heightening;

    private final double aside;
    private final double ahead;
    private final double elapsed;

    /** The plane lies {@code back} behind the history's last. */
    SourcePlane(History history, double back) {
        BendPlane plane = history.plane();
        Envelope present = history.last().envelope();
        double s = present.s() - back;
        entry = history.nearest(s);
        Envelope.Carried carried = entry.envelope().at(plane, s);
        envelope = carried.envelope();
        turn = carried.turn();
        heightening = Math.sqrt((1 + envelope.covariance(Y, Y) / present.covariance(Y, Y)) / 2);
        curvature = plane.arcs().get(plane.indexAt(s)).curvature();
        Survey.Pose source = plane.pose(s);
        Survey.Pose witness = plane.pose(present.s());
        angle = source.heading() - witness.heading();
        cos = Math.cos(angle);
        sin = Math.sin(angle);
        PlanePoint local = source.toLocal(witness.place());
        aside = local.across() - envelope.mean()[X];
        ahead = local.along();
        elapsed = back + present.delay() - envelope.delay();
    }

    /** Where the foot of a witness at x lies on this plane, from the centroid. */
    double foot(double x) {
        return aside + x * cos;
    }

    /** How far that witness is ahead of this plane. */
    double ahead(double x) {
        return ahead + x * sin;
    }

    /** The time, as a length, since the centroid crossed this plane. A source at the distance R is seen at τ′ = this − R. */
    double elapsed(double tau) {
        return elapsed + tau;
    }
}
