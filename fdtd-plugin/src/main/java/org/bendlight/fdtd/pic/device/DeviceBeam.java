package org.bendlight.fdtd.pic.device;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.GrowingBuffer;
import org.bendlight.fdtd.grid.DeviceGrid;
import org.bendlight.fdtd.grid.Region;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.pic.deposit.BeamCurrent;
import org.bendlight.fdtd.pic.gather.CentredFields;
import org.bendlight.fdtd.pic.particles.Patch;
import org.bendlight.fdtd.pic.push.ExternalField;
import org.bendlight.fdtd.pic.push.ParticleMover;

/**
 * The particles' part of a step on a device: gather, push, deposit, and the current that the field's step then asks for. Away from
 * walls, the host reads only the particles' range in a step.
 */
public final class DeviceBeam {
    /** What the kernels do. A part names one of these to run on a device. */
    public static final String PUSHER = "boris";

    public static final String DEPOSITION = "esirkepov";

    public final DeviceMoments moments;

    private final ParticleMover mover;
    private final DeviceParticles particles;
    private final DeviceSort sort;
    private final DeviceCurrent current;
    private final DeviceGather gather;

    /** The origin and the cell size of each axis. */
    private final Buffer frame;

    /** The magnets near the bunch, which are sent when they change. */
    private final GrowingBuffer magnets;

    private double[] sentMagnets = new double[0];

    /** It takes over from the state that the host has now. */
    public DeviceBeam(YeeGrid grid, ParticleMover mover, BeamCurrent hostCurrent, CentredFields centred) {
        this.mover = mover;
        DeviceGrid device = grid.device().orElseThrow();
        particles = new DeviceParticles(device, mover.macroparticles, mover.deposition.order());
        sort = new DeviceSort(device, particles, mover.macroparticles);
        current = new DeviceCurrent(device, particles, mover, hostCurrent);
        gather = new DeviceGather(grid, centred, current, particles.source("gather.cl", Map.of()));
        frame = device.queue.copyOf(DeviceGrid.AXES.stream()
                .map(grid.layout::along)
                .flatMapToDouble(extent -> DoubleStream.of(extent.origin(), extent.size()))
                .toArray());
        moments = new DeviceMoments(device, particles, frame);
        magnets = new GrowingBuffer(device.queue);
        device.drive(current);
    }

    /** Moves the particles in the fields of the grid and of the magnets, which are {@link ExternalField#packed}. */
    public void push(Patch patch, double[] near, double step, double impulse) {
        if (!Arrays.equals(near, sentMagnets)) {
            magnets.holding(near);
            sentMagnets = near;
        }
        particles.run(
                "push",
                patch.arguments(),
                particles.positions,
                particles.momenta,
                particles.moved,
                gather.collocate(patch),
                frame,
                magnets.atLeast(near.length),
                near.length / ExternalField.NUMBERS,
                step,
                impulse);
    }

    /** Moves all particles alike, by so many cells. */
    public void shift(double alongZ, double alongX) {
        particles.run("shift", particles.positions, particles.moved, alongZ, alongX);
    }

    /** Deposits the move that was just made, and does the field's step with its current. */
    public void deposit(Patch patch, double time, Runnable fieldStep) {
        current.deposit(patch);
        List<DeviceParticles.Suspect> lost = particles.arrive(mover.isNearWall()).stream()
                .filter(suspect -> {
                    Triple place = suspect.particle().place();
                    return mover.isLost(place.x(), place.y(), place.z());
                })
                .toList();
        if (!lost.isEmpty()) {
            current.bury(lost.stream().map(DeviceParticles.Suspect::particle).toList());
            particles.drop(lost, sort);
        }
        current.during(time, fieldStep);
    }

    /** As {@link CentredFields#electric}. */
    public double[] electric(Region around, List<PlanePoint> points) {
        return gather.electric(around, points);
    }

    public void sort() {
        sort.byCell();
    }

    public void fetchParticles() {
        particles.fetch();
    }

    public void fetchCurrent() {
        current.fetch();
    }
}
