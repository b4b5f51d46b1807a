package org.bendlight.lw.element;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.BeamSlice;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.LinearResponse;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.spacecharge.SpaceCharge;

/** A thin element with the kick that {@link SpaceCharge} gives over a length which the beamline does not have. */
record SpaceChargeKick(Settings settings, Optional<Source> source, RunContext context) implements BuiltInElement {
    record Settings(
            @Key(value = "the length whose space charge it gives", unit = Dimension.LENGTH, positive = true)
            double effectiveLength,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    /** The solver applies the force of a thin element over the length 1. */
    private record Lumped(Effect perLength, double length) implements Effect {
        @Override
        public Set<String> forces() {
            return Set.of("space charge of the element");
        }

        @Override
        public Action start(Pass pass) {
            Action action = perLength.start(pass);
            return new Action() {
                @Override
                public double longestStep(double s, BunchView bunch) {
                    return Double.POSITIVE_INFINITY;
                }

                @Override
                public Kick kick(BunchView bunch) {
                    return new Scaled(action.kick(bunch), length);
                }
            };
        }

        @Override
        public Optional<LinearResponse> linearResponse(Orbit path, int level) {
            return perLength.linearResponse(path, level).map(response -> new LinearResponse() {
                @Override
                public Complex[] impedance(BeamSlice slice, double[] k) {
                    return Arrays.stream(response.impedance(slice, k))
                            .map(value -> value.times(length))
                            .toArray(Complex[]::new);
                }
            });
        }
    }

    private record Scaled(Kick kick, double factor) implements Kick {
        @Override
        public void apply(ParticleBlock particles, double length) {
            kick.apply(particles, factor * length);
        }

        @Override
        public double[] rates(double[] z) {
            return Arrays.stream(kick.rates(z)).map(rate -> factor * rate).toArray();
        }
    }

    @Override
    public List<Effect> wakes() {
        Beamline straight = new Beamline(List.of(new Element.Drift(settings.effectiveLength())));
        SpaceCharge.Settings keys = new SpaceCharge.Settings(Optional.empty(), false, Effect.Stretch.WHOLE);
        Effect perLength = new SpaceCharge(keys, straight, new Chamber.FreeSpace(), source, context);
        return List.of(new Lumped(perLength, settings.effectiveLength()));
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("kicks of space charge", false);
    }

    @Override
    public String description() {
        return "a kick of space charge";
    }
}
