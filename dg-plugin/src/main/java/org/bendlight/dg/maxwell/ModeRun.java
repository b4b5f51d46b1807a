package org.bendlight.dg.maxwell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;

/** Takes one vertical mode from the start to the end at one resolution, a leg of the window at a time. */
final class ModeRun {
    /** A field this many times the beam's own is no physical one. */
    private static final double BLOW_UP = 1e4;

    /** Cubic interpolation between samples this many to an rms length errs by 2e-5. */
    private static final double SAMPLES_PER_RMS = 8;

    /** How a run is done, apart from its mode and resolution. */
    record Method(TimeStepper<?> stepper, boolean solveForBeam, RunContext context) {}

    /** The field grew without bound. Carries what had been recorded. */
    static final class BlowUp extends RuntimeException {
        final transient RecordingPlan.Findings findings;

        BlowUp(String message, RecordingPlan.Findings findings) {
            super(message);
            this.findings = findings;
        }
    }

    private final WindowPath windowPath;
    private final RecordingPlan recording;
    private final Method method;
    private final Mode mode;
    private final int level;
    private final PlaneDiscretization.Field field;
    private final OrbitRecorder recorder;
    private final double interval;
    private final List<Double> energies = new ArrayList<>();
    private final List<float[][]> frames = new ArrayList<>();
    private double step;
    private double time;
    private double legStart;
    private long stepsDone;

    ModeRun(
            WindowPath windowPath,
            RecordingPlan recording,
            Method method,
            Mode mode,
            int level,
            PlaneDiscretization.Layout layout) {
        this.windowPath = windowPath;
        this.recording = recording;
        this.method = method;
        this.mode = mode;
        this.level = level;
        field = layout.start(method.context());
        interval = windowPath.density.rms() / SAMPLES_PER_RMS / Math.pow(1.2, level);
        recorder = new OrbitRecorder(field, recording.readings(), windowPath.length, interval);
    }

    /** Runs to the end. {@code travelled} hears of each share of the way, and may throw to stop the run. */
    RecordingPlan.Findings run(DoubleConsumer travelled, ModeCheckpoints.RunState runState) {
        try (field) {
            return march(travelled, runState);
        }
    }

    private RecordingPlan.Findings march(DoubleConsumer travelled, ModeCheckpoints.RunState runState) {
        double end = windowPath.end + 3 * interval;
        if (runState.load(this::transfer)) {
            travelled.accept((time - windowPath.start) / (end - windowPath.start));
        } else {
            begin();
        }
        double initial = windowPath.density.at(0) + 1 / windowPath.density.rms();
        while (time < end) {
            double next = nextStop(end);
            moveWindow(time, next);
            long before = stepsDone;
            advance(method.stepper(), time, next);
            if (!(field.peak() < BLOW_UP * initial)) {
                throw new BlowUp(blowUpMessage(next), findings());
            }
            legStart = time;
            time = next;
            record();
            travelled.accept((time - legStart) / (end - windowPath.start));
            runState.passed(before, stepsDone, this::transfer);
        }
        return findings();
    }

    /** Covers the bunch between two times. Pictures and energies also take in the field that has fallen behind for good. */
    private void moveWindow(double from, double to) {
        boolean witnessesOnly = recording.frames().isEmpty() && recording.energyTimes().length == 0;
        double rear = windowPath.rear(from, level);
        field.moveWindow(
                witnessesOnly
                        ? rear
                        : Math.min(rear, from - windowPath.behind(recording.energyTimes().length > 0 ? level : 0)),
                windowPath.front(to, level));
    }

    private void begin() {
        time = windowPath.start;
        moveWindow(time, time);
        if (method.solveForBeam()) {
            field.solveForBeam(time);
        } else {
            field.load(
                    time,
                    new PipeField(
                            mode.alpha(),
                            windowPath.chamber.lower().trace().get(0).across(),
                            windowPath.chamber.upper().trace().get(0).across(),
                            windowPath.density,
                            time));
        }
    }

    private void transfer(Archive archive) {
        time = archive.number(time);
        legStart = archive.number(legStart);
        stepsDone = (long) archive.number((double) stepsDone);
        moveWindow(legStart, time);
        field.transfer(archive);
        recorder.transfer(archive);
        new RecordingPlan.Findings(new ArrayList<>(), energies, frames).transfer(archive);
    }

    /** Legs are of equal length up to the next time that is asked for, so that none is a sliver. */
    private double nextStop(double end) {
        double due = Math.min(
                energies.size() < recording.energyTimes().length ? recording.energyTimes()[energies.size()] : end,
                frames.size() < recording.frames().size()
                        ? recording.frames().get(frames.size()).time()
                        : end);
        double legs = Math.ceil((due - time) / windowPath.leg());
        return legs <= 1 ? due : time + (due - time) / legs;
    }

    private <S extends Evolution> void advance(TimeStepper<S> stepper, double from, double to) {
        S system = stepper.needs().cast(field);
        double stable = stepper.stableStep(system);
        double wanted = stepper.fixedStep(stable).orElse(stable);
        if (wanted > stable) {
            method.context().notice("The step is shortened where small elements would make it unstable.");
        }
        // A step that the case fixes shrinks with the mesh, so that refinement judges it too.
        double longest = Math.min(
                interval, Math.min(stable, wanted < stable ? wanted / Math.pow(ModeSum.GROWTH, level) : stable));
        long steps = (long) Math.ceil((to - from) / longest);
        step = (to - from) / (double) steps;
        stepsDone += steps;
        method.context().countSteps(system.unknowns(), steps);
        long perSample = Math.max(1, (long) (interval / step));
        TimeStepper.Stepping stepping = stepper.start(system, step);
        for (long done = 0; done < steps; done += perSample) {
            long count = Math.min(perSample, steps - done);
            stepping.advance(from + (double) done * step, count);
            recorder.sample(from + (double) (done + count) * step);
        }
    }

    private void record() {
        while (energies.size() < recording.energyTimes().length
                && recording.energyTimes()[energies.size()] <= time + 1e-6 * interval) {
            energies.add(mode.amplitude() * mode.amplitude() * field.energy(time));
        }
        while (frames.size() < recording.frames().size()
                && recording.frames().get(frames.size()).time() <= time + 1e-6 * interval) {
            Snapshot.Triangles canvas = recording.frames().get(frames.size()).canvas();
            double[][] fields = field.sample(time, canvas.z(), canvas.x());
            frames.add(
                    Stream.of(fields[0], fields[1], fields[5]).map(this::scaled).toArray(float[][]::new));
        }
    }

    /** Every mode's pictures are kept until the last mode is done, and single precision halves that memory. */
    private float[] scaled(double[] values) {
        float[] scaled = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            scaled[i] = (float) (mode.amplitude() * values[i]);
        }
        return scaled;
    }

    private RecordingPlan.Findings findings() {
        return new RecordingPlan.Findings(new ArrayList<>(recorder.results(mode.amplitude())), energies, frames);
    }

    private String blowUpMessage(double when) {
        return "The field of mode p = " + mode.p() + " blew up with the bunch at s = " + Dimension.LENGTH.format(when)
                + ": it grew past " + Dimension.NONE.format(BLOW_UP)
                + " times the beam's own field. The scheme is unstable there, at a step of "
                + Dimension.LENGTH.format(step)
                + ".\n  Set stepper.courant to 0.5, use the upwind flux, or give a smaller discretization.size.";
    }
}
