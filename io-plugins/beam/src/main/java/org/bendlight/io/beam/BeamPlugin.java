package org.bendlight.io.beam;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;

/** The bunches that any solver can take as its source. */
public final class BeamPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of("gaussian", "A Gaussian bunch", GaussianBunch.Settings.class, GaussianBunch.class),
                Component.of(
                        "flat-top",
                        "A bunch of even current with rounded ends, Gaussian across",
                        FlatTopBunch.Settings.class,
                        FlatTopBunch.class),
                Component.of(
                        "current-profile",
                        "A bunch whose current is a table of two columns",
                        ProfileBunch.Settings.class,
                        ProfileBunch.class),
                Component.of("current-profile", "A table of two columns", CurrentProfile.Format.class));
    }

    @Override
    public List<FormerDefault> formerDefaults() {
        return List.of(new FormerDefault(1, Role.SOURCE, "current-profile", "smoothing", "0.05"));
    }
}
