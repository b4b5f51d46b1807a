package org.bendlight.fdtd.grid;

import java.util.IdentityHashMap;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.parallel.Device.Buffer;

/** A {@link Program} without implicit stages, run on a device with a kernel for each stage. */
public final class DeviceProgram implements TimeStepper.Stepping, Resumable {
    private final Program program;
    private final YeeGrid grid;
    private final DeviceGrid device;
    private final IdentityHashMap<StencilSum, DeviceStencilSum> sums = new IdentityHashMap<>();

    public DeviceProgram(Program program, DeviceGrid device) {
        this.program = program;
        this.device = device;
        grid = program.grid;
    }

    /** It is made at its first use, when a checkpoint has been loaded. */
    private DeviceStencilSum of(Sweep.Entry entry) {
        return sums.computeIfAbsent(
                (StencilSum) entry.operation(), sum -> new DeviceStencilSum(device, grid.layout, sum));
    }

    @Override
    public void advance(double time, long steps) {
        long first = Math.round(time / program.step);
        for (long n = first; n < first + steps; n++) {
            for (Sweep.Entry entry : program.entries) {
                Register target = entry.stage().target();
                Buffer array = device.buffer(grid.planes(target));
                if (entry.stage() instanceof Stage.Drive drive) {
                    double when = (double) n * program.step + drive.when() * program.step;
                    device.drive.add(target.place(), when, -drive.duration(), array);
                } else {
                    of(entry).apply(Region.whole(grid.layout));
                    of(entry).finish();
                }
                device.wrap(array);
            }
        }
        device.touch();
    }

    /** As {@link Program#applyTo}. */
    public void applyTo(Region region) {
        program.entries.forEach(entry -> of(entry).apply(region));
    }

    @Override
    public void transfer(Archive archive) {
        sums.values().forEach(DeviceStencilSum::fetch);
        program.transfer(archive);
    }
}
