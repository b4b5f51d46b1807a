package org.bendlight.lw.element;

import java.util.Optional;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;

/** A drift that removes the particles outside a rectangle or an ellipse. Both are convex, so a look at each end finds them all. */
record Aperture(Settings settings) implements BuiltInElement {
    enum Shape {
        RECTANGULAR,
        ELLIPTICAL
    }

    enum Side {
        PLUS_X,
        MINUS_X,
        PLUS_Y,
        MINUS_Y
    }

    record Settings(
            @Key(value = "length", unit = Dimension.LENGTH, byDefault = "0 m", min = 0)
            double length,

            @Key(value = "the outline", byDefault = "rectangular")
            Shape shape,

            @Key(
                    value = "half of the opening in x",
                    unit = Dimension.LENGTH,
                    byDefault = "infinite",
                    positive = true,
                    mayBeInfinite = true)
            double halfWidth,

            @Key(
                    value = "half of the opening in y",
                    unit = Dimension.LENGTH,
                    byDefault = "infinite",
                    positive = true,
                    mayBeInfinite = true)
            double halfHeight,

            @Key(value = "x of the centre", unit = Dimension.LENGTH, byDefault = "0 m")
            double dx,

            @Key(value = "y of the centre", unit = Dimension.LENGTH, byDefault = "0 m")
            double dy,

            @Key("a side of the centre on which every particle passes, as at a scraper")
            Optional<Side> open,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        if (to > from) {
            if (from == 0) {
                remove(particles);
            }
            particles.drift(to - from);
        }
        remove(particles);
    }

    private void remove(ParticleBlock particles) {
        double[] x = particles.x();
        double[] y = particles.y();
        double perWidth = 1 / settings.halfWidth();
        double perHeight = 1 / settings.halfHeight();
        boolean round = settings.shape() == Shape.ELLIPTICAL;
        for (int i = particles.from(); i < particles.to(); i++) {
            double u = (x[i] - settings.dx()) * perWidth;
            double v = (y[i] - settings.dy()) * perHeight;
            if (u * u + v * v > 1 && isOutside(u, v, round)) {
                particles.lose(i);
            }
        }
    }

    private boolean isOutside(double u, double v, boolean round) {
        Side open = settings.open().orElse(null);
        double across = (u > 0 ? open == Side.PLUS_X : open == Side.MINUS_X) ? 0 : u;
        double up = (v > 0 ? open == Side.PLUS_Y : open == Side.MINUS_Y) ? 0 : v;
        return round ? across * across + up * up > 1 : Math.max(Math.abs(across), Math.abs(up)) > 1;
    }

    @Override
    public boolean isOptical() {
        return false;
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("apertures", false);
    }

    @Override
    public String description() {
        return "an aperture";
    }
}
