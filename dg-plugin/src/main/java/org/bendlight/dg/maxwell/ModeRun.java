package org.bendlight.dg.maxwell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;
import org.bendlight.dg.maxwell.ModeSum.Task;
import org.bendlight.dg.maxwell.RecordingPlan.Findings;

/** Takes one vertical mode from the start to the end at one resolution, a leg of the window at a time. */
final class ModeRun {
    /** A field this many times the beam's own is no physical one. */
    private static final double BLOW_UP = 1e4;

    /** Cubic interpolation between samples this many to an rms length errs by 2e-5. */
    private static final double SAMPLES_PER_RMS = 8;

    /** The field grew without bound. Carries what had been recorded. */
    static final class BlowUp extends RuntimeException {
        final transient Task task;
        final transient Findings findings;

        BlowUp(String message, Task task, Findings findings) {
            super(message);
            this.task = task;
            this.findings = findings;
        }
    }

    /** The largest system, and the steps taken since the run started or resumed. */
    record Effort(long unknowns, long steps) {}

    private final WindowPath windowPath;
    private final RecordingPlan recording;
    private final ModeProblem problem;
    private final Task task;
    private final int level;
    private final double amplitude;
    private final PlaneDiscretization.Field field;
    private final OrbitRecorder recorder;
    private final double interval;
    private final List<Double> energies = new ArrayList<>();
    private final List<float[][]> frames = new ArrayList<>();
    private final DoubleConsumer travelled;
    private final ModeCheckpoints.RunState runState;
    private final double end;
    private double step;
    private double time;
    private double legStart;
    private double legEnd;
    private long stepsDone;
    private long stepsBeforeLeg;
    private Effort effort = new Effort(0, 0);

    /** {@code travelled} hears of each share of the way, and may throw to stop the run. The caller closes the field. */
    ModeRun(
            ModeProblem problem,
            RecordingPlan recording,
            Task task,
            PlaneDiscretization.Field field,
            DoubleConsumer travelled,
            ModeCheckpoints.RunState runState) {
        this.field = field;
        this.travelled = travelled;
        this.runState = runState;
        this.problem = problem;
        this.recording = recording;
        this.task = task;
        windowPath = problem.windowPath();
        level = task.level();
        amplitude = problem.amplitude(task);

        interval = windowPath.density.rms() / SAMPLES_PER_RMS / Math.pow(1.2, level);
        recorder = new OrbitRecorder(field, recording.readings(), windowPath.length, interval);
        end = windowPath.end + 3 * interval;
    }

    /** Takes runs to their ends, leg by leg. All start a leg before any ends it, so that a device has the stages of all at once. */
    static void inStep(List<ModeRun> runs, RunContext context, Consumer<ModeRun> ended) {
        List<ModeRun> open = new ArrayList<>(runs);
        Consumer<Consumer<ModeRun>> each = action -> context.inParallel(open.size(), n -> action.accept(open.get(n)));
        each.accept(ModeRun::start);
        while (true) {
            open.stream().filter(ModeRun::hasEnded).forEach(ended);
            open.removeIf(ModeRun::hasEnded);
            if (open.isEmpty()) {
                return;
            }
            each.accept(ModeRun::startLeg);
            each.accept(ModeRun::endLeg);
        }
    }

    Task task() {
        return task;
    }

    Effort effort() {
        return effort;
    }

    private void start() {
        if (runState.load(this::transfer)) {
            travelled.accept((time - windowPath.start) / (end - windowPath.start));
        } else {
            begin();
        }
    }

    private boolean hasEnded() {
        return time >= end;
    }

    private void startLeg() {
        legEnd = nextStop();
        stepsBeforeLeg = stepsDone;
        moveWindow(time, legEnd);
        advance(problem.stepper(), time, legEnd);
    }

    private void endLeg() {
        field.catchUp();
        double initial = windowPath.density.at(0) + 1 / windowPath.density.rms();
        if (!(field.peak() < BLOW_UP * initial)) {
            throw new BlowUp(blowUpMessage(legEnd), task, findings());
        }
        legStart = time;
        time = legEnd;
        record();
        travelled.accept((time - legStart) / (end - windowPath.start));
        runState.passed(stepsBeforeLeg, stepsDone, this::transfer);
    }

    /** Covers the bunch between two times. Pictures and energies also take in the field that has fallen behind for good. */
    private void moveWindow(double from, double to) {
        boolean witnessesOnly = recording.frames().isEmpty() && recording.energyTimes().length == 0;
        double rear = windowPath.rear(from, level);
        double kept = from - windowPath.behind(recording.energyTimes().length > 0 ? level : 0);
        field.moveWindow(witnessesOnly ? rear : Math.min(rear, kept), windowPath.front(to, level));
    }

    private void begin() {
        time = windowPath.start;
        moveWindow(time, time);
        if (problem.solveForBeam()) {
            field.solveForBeam(time);
        } else {
            double lower = windowPath.chamber.lower().trace().get(0).across();
            double upper = windowPath.chamber.upper().trace().get(0).across();
            field.load(time, new PipeField(problem.alpha(task), lower, upper, windowPath.density, time));
        }
    }

    private void transfer(Archive archive) {
        time = archive.number(time);
        legStart = archive.number(legStart);
        stepsDone = (long) archive.number((double) stepsDone);
        moveWindow(legStart, time);
        field.transfer(archive);
        recorder.transfer(archive);
        new Findings(new ArrayList<>(), energies, frames).transfer(archive);
    }

    /** Legs are of equal length up to the next time that is asked for, so that none is a sliver. */
    private double nextStop() {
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
            problem.context().notice("The step is shortened where small elements would make it unstable.");
        }
        // A step that the case fixes shrinks with the mesh, so that refinement judges it too.
        double longest = Math.min(interval, Math.min(stable, wanted < stable ? wanted / task.refinement() : stable));
        long steps = (long) Math.ceil((to - from) / longest);
        step = (to - from) / (double) steps;
        stepsDone += steps;
        effort = new Effort(Math.max(effort.unknowns(), system.unknowns()), effort.steps() + steps);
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
            energies.add(amplitude * amplitude * field.energy(time));
        }
        while (frames.size() < recording.frames().size()
                && recording.frames().get(frames.size()).time() <= time + 1e-6 * interval) {
            Snapshot.Triangles canvas = recording.frames().get(frames.size()).canvas();
            double[][] fields = field.sample(time, canvas.z(), canvas.x());
            frames.add(Stream.of(fields[0], fields[1], fields[5])
                    .map(values -> Findings.rounded(amplitude, values))
                    .toArray(float[][]::new));
        }
    }

    Findings findings() {
        return new Findings(new ArrayList<>(recorder.results(amplitude)), energies, frames);
    }

    private String blowUpMessage(double when) {
        return "The field of mode p = " + task.p() + " blew up with the bunch at s = " + Dimension.LENGTH.format(when)
                + ": it grew past " + Dimension.NONE.format(BLOW_UP)
                + " times the beam's own field. The scheme is unstable there, at a step of "
                + Dimension.LENGTH.format(step)
                + ".\n  Set stepper.courant to 0.5, use the upwind flux, or give a smaller discretization.size.";
    }
}
