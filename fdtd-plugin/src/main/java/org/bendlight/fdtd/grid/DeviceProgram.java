package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.TimeStepper;

/** A {@link Program} without implicit stages, run on a device with a kernel for each {@link StageGroup}. */
public final class DeviceProgram implements TimeStepper.Stepping, Resumable {
    private final Program program;
    private final DeviceGrid device;
    private final List<FusedStages> passes = new ArrayList<>();

    public DeviceProgram(Program program, DeviceGrid device) {
        this.program = program;
        this.device = device;
    }

    /** They are made at their first use, when a checkpoint has been loaded. */
    private List<FusedStages> passes() {
        if (passes.isEmpty()) {
            program.groups.get().forEach(group -> passes.add(new FusedStages(device, group)));
        }
        return passes;
    }

    @Override
    public void advance(double time, long steps) {
        long first = Math.round(time / program.step);
        for (long n = first; n < first + steps; n++) {
            for (FusedStages pass : passes()) {
                pass.apply((double) n * program.step, program.step);
            }
        }
        device.host.outdate();
    }

    /** Runs stages that are no time step, and only fill scratch space, on the whole grid. */
    void derive() {
        passes().forEach(pass -> pass.apply(0, 0));
    }

    /** As {@link Program#applyTo}. */
    public void applyTo(Region region) {
        passes().forEach(pass -> pass.applyTo(region));
    }

    @Override
    public void transfer(Archive archive) {
        passes.forEach(FusedStages::fetch);
        program.transfer(archive);
    }
}
