package org.bendlight.dg.plane;

import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.PlaneDiscretization;

/** A field that is stepped in registers of another kind. Its ring of doubles starts them, and gets the state back only for a diagnostic or a checkpoint. */
abstract class MirroredField extends PlaneField {
    MirroredField(WindowBuffer buffer, PlaneLayout.Scheme scheme, RunContext context) {
        super(buffer, scheme, context);
    }

    /** Copies a register from the ring. */
    abstract void send(int register);

    /** Copies a register into the ring. */
    abstract void fetch(int register);

    /** Zeroes the room of some groups in all registers. */
    abstract void clear(int slot, int count);

    /** Takes note of the groups that have entered the window. */
    abstract void follow();

    @Override
    public void moveWindow(double from, double to) {
        int first = buffer.first;
        int past = first + buffer.active.size();
        super.moveWindow(from, to);
        buffer.forEachRun(
                first, Math.min(past, buffer.first), (start, end) -> clear(start % buffer.capacity, end - start));
        follow();
    }

    @Override
    public void transfer(Archive archive) {
        IntStream.range(0, buffer.registers.size()).forEach(this::fetch);
        super.transfer(archive);
        if (archive.isLoading()) {

            IntStream.range(0, buffer.registers.size()).forEach(this::send);
        }
    }

    @Override
    public void load(double time, PlaneDiscretization.Values values) {
        super.load(time, values);
        send(STATE);
    }

    @Override
    public void solveForBeam(double time) {
        super.solveForBeam(time);
        send(STATE);
    }

    @Override
    public double energy(double time) {
        fetch(STATE);
        return super.energy(time);
    }

    @Override
    public double[][] sample(double time, double[] s, double[] x) {
        fetch(STATE);
        return super.sample(time, s, x);
    }
}
