package org.example.schemes;

import org.bendlight.api.RunContext;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.tracking.Effect;
import org.bendlight.testkit.EffectContract;

class ResistanceTest extends EffectContract {
    @Override
    protected Effect effect(Beamline beamline, RunContext context) {
        return new Resistance(new Resistance.Settings(50));
    }
}
