package org.bendlight.opencl;

import java.util.List;
import org.bendlight.api.Component;
import org.bendlight.api.Plugin;

/** The places where a solver's steps can run. */
public final class BackendPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return List.of(
                Component.of("cpu", "The processor's cores and vector units; the default", CpuBackend.class),
                Component.of("opencl", "An OpenCL device with double precision", OpenCl.Settings.class, OpenCl.class));
    }
}
