package org.bendlight.testkit;

import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Species;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.csr1d.CsrEffect;
import org.bendlight.lw.csr1d.RadiationSteps;
import org.bendlight.lw.csr3d.Csr3dEffect;
import org.bendlight.lw.incoherent.IncoherentRadiation;
import org.bendlight.lw.intrabeam.IntrabeamScattering;
import org.bendlight.lw.linefield.RealFft;
import org.bendlight.lw.spacecharge.SpaceCharge;
import org.bendlight.lw.wake.TableWake;
import org.bendlight.lw.wake.WakeTable;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** Each built-in effect. */
class BuiltInEffectsTest {
    @Nested
    class Csr extends EffectContract {
        @Override
        protected Effect effect(Beamline beamline, RunContext context) {
            return new CsrEffect(
                    new CsrEffect.Settings(true, new RadiationSteps.Keys(Optional.empty()), Effect.Stretch.WHOLE),
                    beamline,
                    new Chamber.Plates(0.03),
                    Optional.empty(),
                    context);
        }
    }

    /** Compiling its vector loops alone takes seconds. */
    @Nested
    @Tag("slow")
    class Csr3d extends EffectContract {
        @Override
        protected Effect effect(Beamline beamline, RunContext context) {
            OptionalDouble size = OptionalDouble.of(1e-4);
            Source source = new RigidSource(
                    new GaussianDensity(1e-4),
                    Species.ELECTRON,
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    size,
                    size);
            return new Csr3dEffect(
                    new Csr3dEffect.Settings(1, 9, false, false, "paraxial", Effect.Stretch.WHOLE),
                    beamline,
                    new Chamber.FreeSpace(),
                    Optional.of(source),
                    null,
                    context);
        }
    }

    private record RigidSource(
            LineDensity lineDensity,
            Species species,
            OptionalDouble charge,
            OptionalDouble energy,
            OptionalDouble sigmaX,
            OptionalDouble sigmaY)
            implements Bunch {}

    @Nested
    class LongitudinalSpaceCharge extends EffectContract {
        @Override
        protected Effect effect(Beamline beamline, RunContext context) {
            return new SpaceCharge(
                    new SpaceCharge.Settings(Optional.empty(), true, Effect.Stretch.WHOLE),
                    beamline,
                    new Chamber.Elliptical(0.03, 0.02),
                    Optional.empty(),
                    context);
        }
    }

    @Nested
    class Radiation extends EffectContract {
        @Override
        protected Effect effect(Beamline beamline, RunContext context) {
            return new IncoherentRadiation(
                    new IncoherentRadiation.Settings(true, true, Effect.Stretch.WHOLE), beamline);
        }

        @Override
        protected boolean isCollective() {
            return false;
        }
    }

    @Nested
    class Scattering extends EffectContract {
        @Override
        protected Effect effect(Beamline beamline, RunContext context) {
            return new IntrabeamScattering(
                    new IntrabeamScattering.Settings(8, Effect.Stretch.WHOLE), Optional.empty(), context);
        }

        @Override
        protected boolean isCollective() {
            return false;
        }
    }

    @Nested
    class Tables extends EffectContract {
        @Override
        protected Effect effect(Beamline beamline, RunContext context) {
            double[] delays = {0, 1e-3, 1e-2};
            WakeTable longitudinal = new WakeTable("z", delays, 1, false, new double[] {3, 1, 0}, 1e14);
            WakeTable dipole = new WakeTable("x", delays, 1, false, new double[] {0, 1, 2}, 1e15);
            return new TableWake(
                    Optional.of(longitudinal),
                    Optional.of(dipole),
                    Optional.of(dipole),
                    0,
                    1e-4,
                    false,
                    new RealFft(RunContext.QUIET),
                    context);
        }
    }
}
