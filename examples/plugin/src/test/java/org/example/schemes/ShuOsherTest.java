package org.example.schemes;

import java.util.Optional;
import org.bendlight.api.TimeStepper;
import org.bendlight.testkit.StepperContract;

class ShuOsherTest extends StepperContract {
    @Override
    protected TimeStepper<?> stepper() {
        return new ShuOsher(new Courant(Optional.empty()));
    }
}
