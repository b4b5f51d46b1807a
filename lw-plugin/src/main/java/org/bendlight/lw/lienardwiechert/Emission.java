package org.bendlight.lw.lienardwiechert;

import org.bendlight.api.model.PlanePoint;

/**
 * The centroid at one moment of its past, in the bunch's axes around where it is now.
 *
 * @param age the time since then, as a length: the radius of the sphere that its field has reached
 * @param heading the angle of its velocity
 */
record Emission(PlanePoint place, double age, double heading, double curvature) {
    /** Where on the sphere the field is strongest. */
    PlanePoint spot() {
        return place.plus(new PlanePoint(age, 0).turned(heading));
    }
}
