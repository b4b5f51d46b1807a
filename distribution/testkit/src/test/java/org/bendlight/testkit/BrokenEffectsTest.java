package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.CanonicalAction;
import org.bendlight.api.tracking.CanonicalKick;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.ParticleBlock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each law of {@link EffectContract} holds for a uniform field, and fails once that has the matching fault. */
class BrokenEffectsTest {
    enum Fault {
        RATES_OF_THE_WRONG_SIGN(EffectContract::ratesAreWhatTheParticlesGain),
        POTENTIAL_TOO_LARGE(EffectContract::potentialIsWhatTheParticlesGain),
        SIGN_IGNORED(EffectContract::wayToKineticCoordinatesCanBeUndone),
        HISTORY_OF_LOOKS(EffectContract::looksChangeNoLaterKick),
        HISTORY_NOT_SAVED(EffectContract::goesOnAlikeFromACheckpoint);

        @SuppressWarnings("ImmutableEnumChecker")
        private final Consumer<EffectContract> law;

        Fault(Consumer<EffectContract> law) {
            this.law = law;
        }
    }

    @ParameterizedTest
    @EnumSource
    void contractFindsTheFault(Fault fault) {
        fault.law.accept(contract(Set.of()));
        assertThrows(AssertionError.class, () -> fault.law.accept(contract(Set.of(fault))));
    }

    private static EffectContract contract(Set<Fault> faults) {
        return new EffectContract() {
            @Override
            protected Effect effect(Beamline beamline, RunContext context) {
                return new UniformField(faults);
            }
        };
    }

    private static final class UniformField implements Effect, CanonicalAction, CanonicalKick {
        private final Set<Fault> faults;
        private double strength = 1e3;

        UniformField(Set<Fault> faults) {
            this.faults = faults;
        }

        @Override
        public Set<String> forces() {
            return Set.of("uniform");
        }

        @Override
        public Action start(Pass pass) {
            return this;
        }

        @Override
        public double longestStep(double s, BunchView bunch) {
            return 1;
        }

        @Override
        public CanonicalKick kick(BunchView bunch) {
            strength *= faults.contains(Fault.HISTORY_OF_LOOKS) || faults.contains(Fault.HISTORY_NOT_SAVED) ? 2 : 1;
            return this;
        }

        @Override
        public void apply(ParticleBlock particles, double length) {
            for (int i = particles.from(); i < particles.to(); i++) {
                particles.energy()[i] += length * strength;
            }
        }

        @Override
        public double[] rates(double[] z) {
            return Arrays.stream(z)
                    .map(any -> faults.contains(Fault.RATES_OF_THE_WRONG_SIGN) ? -strength : strength)
                    .toArray();
        }

        @Override
        public void addPotentials(ParticleBlock particles, double sign) {
            apply(particles, faults.contains(Fault.SIGN_IGNORED) ? 1 : sign);
        }

        @Override
        public double[] potential(double[] z) {
            return Arrays.stream(z)
                    .map(any -> faults.contains(Fault.POTENTIAL_TOO_LARGE) ? 1.1 * strength : strength)
                    .toArray();
        }
    }
}
