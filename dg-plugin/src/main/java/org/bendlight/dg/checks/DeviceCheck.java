package org.bendlight.dg.checks;

import org.bendlight.api.BadInputException;
import org.bendlight.api.Discretization;
import org.bendlight.api.RunContext;

/** Keeps a discretization without kernels off a device. */
public final class DeviceCheck {
    private DeviceCheck() {}

    public static <D extends Discretization> D require(D discretization, RunContext context) {
        if (context.device().isPresent() && !discretization.runsOnDevice()) {
            throw BadInputException.noKernel("discretization", "This discretization");
        }
        return discretization;
    }
}
