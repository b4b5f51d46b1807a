package org.example.schemes;

import java.util.Arrays;
import java.util.Set;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.Constants;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.ParticleBlock;

/** A resistance R′ for each metre of beamline: dE/ds = −R′·I(z). */
record Resistance(Settings settings) implements Effect, Effect.Action {
    record Settings(
            @Key(value = "resistance in ohms for each metre", positive = true)
            double ohms) {}

    @Override
    public Set<String> forces() {
        return Set.of("resistance");
    }

    /** It keeps no history, so it can be its own action. */
    @Override
    public Action start(Pass pass) {
        return this;
    }

    @Override
    public double longestStep(double s, BunchView bunch) {
        return 0.5;
    }

    @Override
    public Kick kick(BunchView bunch) {
        ChargeProfile profile = bunch.profile();
        double factor = -settings.ohms() * bunch.charge() * Constants.SPEED_OF_LIGHT;
        return new Kick() {
            @Override
            public void apply(ParticleBlock particles, double length) {
                for (int i = particles.from(); i < particles.to(); i++) {
                    particles.energy()[i] +=
                            length * factor * profile.at(particles.z()[i]);
                }
            }

            @Override
            public double[] rates(double[] z) {
                return Arrays.stream(z)
                        .map(position -> factor * profile.at(position))
                        .toArray();
            }
        };
    }
}
