package org.bendlight.opencl;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.parallel.Backend;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.MachineShare;

/** No device at all. */
final class CpuBackend implements Backend {
    @Override
    public Optional<Device> open(MachineShare share) {
        return Optional.empty();
    }

    @Override
    public List<String> devices() {
        return List.of(Runtime.getRuntime().availableProcessors() + " cores");
    }
}
