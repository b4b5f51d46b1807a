package org.bendlight.io.beam;

import org.bendlight.api.RunContext;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Quantity;

/** A bunch that is Gaussian along every axis. */
final class GaussianBunch extends ShapedBunch {
    record Settings(
            @Key(value = "rms length or duration", unit = Dimension.LENGTH, orUnit = Dimension.TIME, positive = true)
            Quantity sigmaZ,

            @Key(inline = true) ShapedBunchKeys keys) {}

    GaussianBunch(Settings settings, Space space, RunContext context) {
        super(settings.keys(), new GaussianDensity(settings.keys().beam().length(settings.sigmaZ())), space, context);
    }

    @Override
    double quantile(double share) {
        return lineDensity().rms() * NormalQuantile.of(share);
    }
}
