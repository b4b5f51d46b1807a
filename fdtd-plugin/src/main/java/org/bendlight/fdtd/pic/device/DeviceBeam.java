package org.bendlight.fdtd.pic.device;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.fdtd.grid.DeviceGrid;
import org.bendlight.fdtd.grid.DeviceProgram;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.pic.deposit.BeamCurrent;
import org.bendlight.fdtd.pic.gather.CentredFields;
import org.bendlight.fdtd.pic.gather.Gather;
import org.bendlight.fdtd.pic.particles.Patch;
import org.bendlight.fdtd.pic.push.ExternalField;
import org.bendlight.fdtd.pic.push.ParticleMover;

/** The particles' part of a step on a device: gather, push, deposit, and the current that the field's step then asks for. */
public final class DeviceBeam {
    /** What the kernels do. A part names one of these to run on a device. */
    public static final String PUSHER = "boris";

    public static final String DEPOSITION = "esirkepov";

    private static final int SLOTS = 6;

    /** The fluxes of one step, as a block for each of z, x and y. */
    private record Fluxes(Patch patch, Buffer values) {}

    private final DeviceGrid device;
    private final YeeGrid grid;
    private final Layout layout;
    private final ParticleMover mover;

    private final BeamCurrent current;
    private final CentredFields centred;
    private final DeviceProgram centring;

    private final DeviceParticles macroparticles;
    private final List<Axis> axes;
    private Fluxes last;
    private Fluxes next;
    private boolean fetched = true;

    /** It takes over from the state that the host has now. */
    public DeviceBeam(YeeGrid grid, ParticleMover mover, BeamCurrent current, CentredFields centred) {
        this.grid = grid;

        this.mover = mover;
        this.current = current;
        this.centred = centred;

        device = grid.device().orElseThrow();
        layout = grid.layout;
        macroparticles = new DeviceParticles(device, mover.macroparticles, mover.deposition.order());
        axes = macroparticles.axes;
        centring = new DeviceProgram(centred.program, device);
        last = new Fluxes(current.last.patch(), send(current.last.patch(), current.last.values()));
        next = last;
        device.drive((field, time, factor, target) -> {
            double share = current.shareOfNext(time);
            add(last, field, factor * (1 - share), target);
            add(next, field, factor * share, target);
        });
    }

    private Buffer send(Patch patch, Columns fluxes) {
        return device.queue.copyOf(axes.stream()
                .flatMapToDouble(
                        axis -> Arrays.stream(fluxes.get(axis), 0, patch.box().size()))
                .toArray());
    }

    private void onPatch(String kernel, Patch patch, Object... arguments) {
        device.run(
                macroparticles.source, kernel, new long[] {patch.box().size()}, patch.arguments(), List.of(arguments));
    }

    private void add(Fluxes fluxes, FieldComponent field, double factor, Buffer target) {
        if (factor != 0) {
            onPatch(
                    "drive",
                    fluxes.patch,
                    (int) grid.shift(),
                    layout.firstRow(field),
                    fluxes.values,
                    axes.indexOf(field.axis()),
                    factor * current.unit(field),
                    device.walls(field),
                    target);
        }
    }

    /** Moves the particles in the fields of the grid and the magnets. */
    public void push(Patch patch, double[] magnets, double step, double impulse) {
        centring.applyTo(centred.around(patch.region(grid)));
        Buffer values = device.queue.doubles((long) SLOTS * patch.box().size());
        for (FieldComponent field : layout.fields()) {
            Buffer source = device.buffer(centred.of(field));
            add(last, field, centred.currentFactor(field), source);
            double[] taps = Doubles.concat(
                    Gather.taps(field, Axis.Z, layout),
                    Gather.taps(field, Axis.X, layout),
                    Gather.taps(field, Axis.Y, layout));
            int slot = (field.isElectric() ? 0 : 3)
                    + List.of(Axis.Z, Axis.X, Axis.Y).indexOf(field.axis());
            onPatch("collocate", patch, (int) grid.shift(), source, taps, slot, values);
        }
        double[] frame = Stream.of(layout.z, layout.x, layout.y)
                .flatMapToDouble(extent -> DoubleStream.of(extent.origin(), extent.size()))
                .toArray();
        macroparticles.run(
                "push",
                1,
                patch.arguments(),
                macroparticles.positions,
                macroparticles.momenta,
                macroparticles.moved,
                values,
                frame,
                magnets,
                magnets.length / ExternalField.NUMBERS,
                step,
                impulse);
        device.queue.free(values);
    }

    /** Moves all particles alike, by so many cells. */
    public void shift(double alongZ, double alongX) {
        macroparticles.run("shift", 1, macroparticles.positions, macroparticles.moved, alongZ, alongX);
    }

    /** Deposits the move that was just made, and does the field's step with its current. */
    public void deposit(Patch patch, double time, Runnable fieldStep) {
        boolean nearWall = mover.isNearWall();
        int length = axes.size() * patch.box().size();
        Buffer fluxes = device.queue.doubles(length);
        macroparticles.run(
                "deposit",
                DeviceParticles.RUN,
                patch.arguments(),
                macroparticles.positions,
                macroparticles.moved,
                macroparticles.weights,
                mover.macroparticles.weighted ? 1 : 0,
                mover.pieces,
                fluxes);
        macroparticles.arrive();
        if (nearWall) {
            removeLost(patch, fluxes);
        }
        for (double side : Patch.filterSides(mover.deposition.filterPasses())) {
            Buffer smooth = device.queue.doubles(length);
            onPatch("smooth", patch, fluxes, side, smooth);
            device.queue.free(fluxes);
            fluxes = smooth;
        }
        next = new Fluxes(patch, fluxes);
        current.startAt(time);
        fieldStep.run();
        device.queue.free(last.values);
        last = next;
        fetched = false;
    }

    private void removeLost(Patch patch, Buffer fluxes) {
        Map<Integer, Triple> lost = new HashMap<>(macroparticles.suspects(grid));
        lost.values().removeIf(place -> !mover.isLost(place.x(), place.y(), place.z()));
        if (!lost.isEmpty()) {
            macroparticles.fetchWeights();
            Buffer buried = send(patch, mover.bury(lost, patch));
            onPatch("merge", patch, buried, fluxes);
            device.queue.free(buried);
            macroparticles.drop(Ints.toArray(lost.keySet()));
        }
    }

    public void sort() {
        macroparticles.sort();
    }

    public void fetchParticles() {
        macroparticles.fetch();
    }

    public void fetchCurrent() {
        if (!fetched) {
            int size = last.patch.box().size();
            Columns values = Columns.of(size, layout.space());
            axes.forEach(axis -> device.queue.read(last.values, (long) axes.indexOf(axis) * size, values.get(axis)));
            current.last = new BeamCurrent.Fluxes(last.patch, values);
            fetched = true;
        }
    }
}
