package org.bendlight.lw.csr3d;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.tracking.BeamSlice;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.LinearResponse;
import org.bendlight.lw.csr1d.CsrEffect;
import org.bendlight.lw.csr1d.RadiationSteps;
import org.bendlight.lw.linefield.LineKicks;
import org.bendlight.lw.spacecharge.SpaceCharge;

/** The effects {@code csr-1d} and {@code space-charge}, which act for {@code csr-3d} on structure that is finer than its mesh. */
record LineModels(CsrEffect radiation, SpaceCharge spaceCharge) {
    static LineModels of(
            Effect.Stretch stretch, Beamline beamline, Chamber chamber, Optional<Source> source, RunContext context) {
        return new LineModels(
                new CsrEffect(
                        new CsrEffect.Settings(false, new RadiationSteps.Keys(Optional.empty()), stretch),
                        beamline,
                        chamber,
                        source,
                        context),
                new SpaceCharge(
                        new SpaceCharge.Settings(Optional.empty(), true, stretch), beamline, chamber, source, context));
    }

    double work(int particles) {
        return radiation.work(particles) + spaceCharge.work(particles);
    }

    List<Effect.Action> start(Effect.Pass pass, LineKicks kicks) {
        return List.of(new Silent(radiation.start(pass, kicks)), new Silent(spaceCharge.start(pass, kicks)));
    }

    /** An action without its last words, which warn of just what the mesh has. */
    private record Silent(Effect.Action action) implements Effect.Action {
        @Override
        public double longestStep(double s, BunchView bunch) {
            return action.longestStep(s, bunch);
        }

        @Override
        public double nextJump(double s) {
            return action.nextJump(s);
        }

        @Override
        public Kick kick(BunchView bunch) {
            return action.kick(bunch);
        }

        @Override
        public void transfer(Archive archive) {
            action.transfer(archive);
        }
    }

    /** A ripple is always finer than the mesh. */
    LinearResponse linearResponse(Orbit path, int level) {
        LinearResponse first = radiation.linearResponse(path, level).orElseThrow();
        LinearResponse second = spaceCharge.linearResponse(path, level).orElseThrow();
        return new LinearResponse() {
            @Override
            public Complex[] impedance(BeamSlice slice, double[] k) {
                Complex[] sum = first.impedance(slice, k);
                Complex[] term = second.impedance(slice, k);
                Arrays.setAll(sum, n -> sum[n].plus(term[n]));
                return sum;
            }

            @Override
            public double longestCell(double s, double k) {
                return first.longestCell(s, k);
            }
        };
    }
}
