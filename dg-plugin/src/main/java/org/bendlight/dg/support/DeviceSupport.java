package org.bendlight.dg.support;

import org.bendlight.api.BadInputException;
import org.bendlight.api.Discretization;
import org.bendlight.api.RunContext;

/** Keeps a discretization without kernels off a device. */
public final class DeviceSupport {
    private DeviceSupport() {}

    public static <D extends Discretization> D require(D discretization, RunContext context) {
        if (context.device().isPresent() && !discretization.runsOnDevice()) {
            throw BadInputException.noKernel("discretization", "This discretization");
        }
        return discretization;
    }
}
