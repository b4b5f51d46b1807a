package org.bendlight.fdtd.pic.device;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;
import org.bendlight.api.parallel.GrowingBuffer;
import org.bendlight.fdtd.grid.DeviceGrid;
import org.bendlight.fdtd.grid.DeviceGrid.Driven;
import org.bendlight.fdtd.pic.deposit.BeamCurrent;
import org.bendlight.fdtd.pic.particles.Macroparticles;
import org.bendlight.fdtd.pic.particles.Patch;
import org.bendlight.fdtd.pic.push.ParticleMover;

/** A {@link BeamCurrent} on a device: it deposits the particles' fluxes, filters them, and adds them to the fields. */
final class DeviceCurrent implements DeviceGrid.Drive {
    /** A window of current.cl has this many rows more than the order of the shapes. */
    private static final int EXTRA_ROWS = 3;

    /** The fluxes of one step, as a block for each of z, x and y. */
    private static final class Fluxes {
        private final GrowingBuffer room;
        private Patch patch;

        Fluxes(Queue queue, Patch patch) {
            room = new GrowingBuffer(queue);
            this.patch = patch;
        }
    }

    private final DeviceGrid device;
    private final DeviceParticles particles;
    private final ParticleMover mover;
    private final BeamCurrent host;
    private final List<Axis> axes;
    private final String source;

    /** What a weight of 1 counts in fixed point. */
    private final double scale;

    /** The fluxes in fixed point. They are zeros between two deposits. */
    private final GrowingBuffer sums;

    private Fluxes last;
    private Fluxes next;
    private Fluxes spare;
    private boolean fetched = true;

    DeviceCurrent(DeviceGrid device, DeviceParticles particles, ParticleMover mover, BeamCurrent host) {
        this.device = device;
        this.particles = particles;
        this.mover = mover;
        this.host = host;
        axes = particles.axes;
        source = particles.source("current.cl", Map.of());
        scale = scale(mover);
        sums = new GrowingBuffer(device.queue);
        last = new Fluxes(device.queue, host.last.patch());
        next = new Fluxes(device.queue, last.patch);
        spare = new Fluxes(device.queue, last.patch);
        send(host.last.values(), last);
    }

    /**
     * In each piece of a move, a particle sends at most its weight along an edge. So no sum reaches 2⁶², even if all particles share one
     * edge, and none can overflow. The scale is a power of two, which makes it exact.
     */
    private static double scale(ParticleMover mover) {
        Macroparticles all = mover.macroparticles;
        double weight = IntStream.range(0, all.count)
                .mapToDouble(p -> Math.abs(all.weight(p)))
                .sum();
        return Math.scalb(1.0, 61 - Math.getExponent(Math.max(1, weight) * mover.pieces));
    }

    private long length(Patch patch) {
        return (long) axes.size() * patch.box().size();
    }

    private Buffer values(Fluxes fluxes) {
        return fluxes.room.atLeast(length(fluxes.patch));
    }

    private void send(Columns values, Fluxes to) {
        to.room.holding(axes.stream()
                .flatMapToDouble(axis ->
                        Arrays.stream(values.get(axis), 0, to.patch.box().size()))
                .toArray());
    }

    private void onPatch(String kernel, Patch patch, Object... arguments) {
        device.run(source, kernel, new long[] {patch.box().size(), axes.size()}, patch.arguments(), List.of(arguments));
    }

    /** Takes the next fluxes from the move that the particles have just made. */
    void deposit(Patch patch) {
        next.patch = patch;
        spare.patch = patch;
        Buffer fixed = sums.atLeast(length(patch));
        long[] items = {particles.runs(), axes.contains(Axis.Y) ? mover.deposition.order() + EXTRA_ROWS : 1};
        device.run(
                source,
                "deposit",
                items,
                particles.cloud(),
                patch.arguments(),
                particles.positions,
                particles.moved,
                particles.weighting(),
                mover.pieces,
                scale,
                fixed);
        onPatch("settle", patch, fixed, scale, values(next));
    }

    /** Adds the fluxes that take lost particles into the wall. */
    void bury(List<ParticleMover.Stray> lost) {
        send(mover.bury(lost, next.patch), spare);
        onPatch("merge", next.patch, values(spare), values(next));
    }

    /** Filters the next fluxes, and does the field's step that starts at a time with them. */
    void during(double start, Runnable fieldStep) {
        for (double side : Patch.filterSides(mover.deposition.filterPasses())) {
            Fluxes rough = next;
            onPatch("smooth", rough.patch, values(rough), side, values(spare));
            next = spare;
            spare = rough;
        }
        host.startAt(start);
        fieldStep.run();
        Fluxes old = last;
        last = next;
        next = old;
        fetched = false;
    }

    @Override
    public void add(List<Driven> driven) {
        add(last, driven, one -> 1 - host.shareOfNext(one.time()));
        add(next, driven, one -> host.shareOfNext(one.time()));
    }

    /** Adds the current of the last step, whatever the times. */
    void addLast(List<Driven> driven) {
        add(last, driven, one -> 1);
    }

    private void add(Fluxes fluxes, List<Driven> driven, ToDoubleFunction<Driven> share) {
        ToDoubleFunction<Driven> factor = one -> one.factor() * share.applyAsDouble(one) * host.unit(one.field());
        if (driven.stream().anyMatch(one -> factor.applyAsDouble(one) != 0)) {
            onPatch("drive", fluxes.patch, values(fluxes), DeviceGrid.arguments(driven, factor));
        }
    }

    /** Brings the last fluxes on the host up to date. */
    void fetch() {
        if (!fetched) {
            int size = last.patch.box().size();
            Columns found = Columns.of(size, mover.macroparticles.space);
            axes.forEach(axis -> device.queue.read(values(last), (long) axes.indexOf(axis) * size, found.get(axis)));
            host.last = new BeamCurrent.Fluxes(last.patch, found);
            fetched = true;
        }
    }
}
