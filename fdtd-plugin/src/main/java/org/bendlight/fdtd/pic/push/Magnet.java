package org.bendlight.fdtd.pic.push;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Survey;

/** Z0·Hy = dipole + gradient·x, and Z0·Hx = gradient·y, between two faces, which the orbit meets at the s of start and end. */
record Magnet(double start, double end, Face entry, Face exit, double dipole, double gradient) {
    /** A longer bend comes in parts, so that the plane of one face stays clear of the orbit. */
    private static final double LARGEST_ANGLE = 0.3;

    /** {@code rigidity} is the signed momentum in eV/c. With 1, the fields are curvatures. */
    static List<Magnet> of(Beamline beamline, double rigidity) {
        List<Magnet> magnets = new ArrayList<>();
        Survey survey = new Survey(beamline);
        double s = 0;
        for (Element element : beamline.elements()) {

            int parts = element.curvature() == 0 && element.k1() == 0
                    ? 0
                    : 1 + (int) (Math.abs(element.curvature()) * element.length() / LARGEST_ANGLE);
            for (int n = 0; n < parts; n++) {
                double from = s + element.length() * n / parts;
                double to = s + element.length() * (n + 1) / parts;
                double entry = n == 0 ? element.e1() : 0;
                double exit = n == parts - 1 ? element.e2() : 0;
                magnets.add(new Magnet(
                        from,
                        to,
                        new Face(survey.toGlobal(from, 0), survey.heading(from) - entry),
                        new Face(survey.toGlobal(to, 0), survey.heading(to) + exit),
                        rigidity * element.curvature(),
                        rigidity * element.k1()));
            }
            s += element.length();
        }
        return magnets;
    }

    /** Whether the magnet may reach into a circle. */
    boolean isNear(double z, double x, double radius) {
        return entry.beyond(z, x) > -radius
                && exit.beyond(z, x) < radius
                && Math.hypot(z - entry.point().along(), x - entry.point().across()) < 2 * (end - start) + 20 * radius;
    }
}
