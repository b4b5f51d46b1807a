package org.bendlight.dg.plane;

import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.capability.PlaneDiscretization;

/** A {@link PlaneField} that is stepped in registers of another kind. The plain field starts it, and gets the state back only for a diagnostic or a checkpoint. */
abstract class MirroredField implements PlaneDiscretization.Field {
    final PlaneField host;
    final WindowBuffer buffer;

    MirroredField(PlaneField host, WindowBuffer buffer) {
        this.host = host;
        this.buffer = buffer;
    }

    /** Copies a register from the ring. */
    abstract void send(int register);

    /** Copies a register into the ring. */
    abstract void fetch(int register);

    /** Zeroes the room of one group in all registers. */
    abstract void clear(int slot);

    /** Takes note of the groups that have entered the window. */
    abstract void follow();

    @Override
    public void moveWindow(double from, double to) {
        int first = buffer.first;
        int past = first + buffer.active.size();
        host.moveWindow(from, to);
        for (int group = first; group < Math.min(past, buffer.first); group++) {
            clear(group % buffer.capacity);
        }
        follow();
    }

    @Override
    public void transfer(Archive archive) {
        IntStream.range(0, buffer.registers.size()).forEach(this::fetch);
        host.transfer(archive);
        if (archive.isLoading()) {
            reserve(buffer.registers.size() - 1);
            IntStream.range(0, buffer.registers.size()).forEach(this::send);
        }
    }

    @Override
    public long unknowns() {
        return host.unknowns();
    }

    @Override
    public double spectralRadius() {
        return host.spectralRadius();
    }

    @Override
    public double largestFrequency() {
        return host.largestFrequency();
    }

    @Override
    public boolean isConservative() {
        return host.isConservative();
    }

    @Override
    public void load(double time, PlaneDiscretization.Values values) {
        host.load(time, values);
        send(STATE);
    }

    @Override
    public void solveForBeam(double time) {
        host.solveForBeam(time);
        send(STATE);
    }

    @Override
    public double[] orbitVertices() {
        return host.orbitVertices();
    }

    @Override
    public double energy(double time) {
        fetch(STATE);
        return host.energy(time);
    }

    @Override
    public double[][] sample(double time, double[] s, double[] x) {
        fetch(STATE);
        return host.sample(time, s, x);
    }
}
