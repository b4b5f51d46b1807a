package org.bendlight.api.model;

/** A hard-edge magnet as a field solver sees it. It serves as a {@link Element.Substitute}, and to lay out an orbit; particles are not tracked through it. */
public record IdealMagnet(String name, double length, double curvature, double k1, double e1, double e2)
        implements Element {
    /** A sector bend without a name. */
    public static IdealMagnet bend(double length, double curvature) {
        return new IdealMagnet("", length, curvature, 0, 0, 0);
    }

    @Override
    public String description() {
        return curvature == 0 ? "a quadrupole" : "a bend";
    }

    @Override
    public boolean isIdeal() {
        return true;
    }
}
