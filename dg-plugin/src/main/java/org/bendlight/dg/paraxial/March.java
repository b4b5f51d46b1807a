package org.bendlight.dg.paraxial;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.model.Survey;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.settings.Dimension;
import org.bendlight.dg.paraxial.ResolutionLevels.Level;

/** Takes the field along the beamline at each of some wavenumbers, with steps that suit the resolution. */
record March(TimeStepper<?> stepper, BendSequence orbit, double tolerance, SweepTasks tasks, RunContext context) {
    /** A chosen step stays this far below the stability limit, where leapfrog's second root would grow. */
    private static final double SAFETY = 0.95;

    /** Long marches report their progress this often, in steps. */
    private static final long CHUNK = 64;

    private static final double MAX_STEPS = 1e10;

    /**
     * One evaluation.
     *
     * @param squeeze at least 1; shortens a step that is set by stability or by the case
     */
    record Job(double k, Level level, double squeeze) {
        List<Double> key(int part) {
            return List.of(k, level.cutoff(), level.layout().wavenumber(), squeeze, (double) part);
        }
    }

    /** One part of a job's field, with a listener for each share of the way. */
    private record Run(Job job, int index, DoubleConsumer travelled) {
        SectionDiscretization.Part part() {
            return job.level().parts().get(index);
        }
    }

    /** A field's steps through one arc. */
    private record Crossing(TimeStepper.Stepping stepping, double step, long steps, DoubleConsumer travelled) {}

    /** Whether the case sets the step. */
    boolean isFixed() {
        return stepper.fixedStep(1).isPresent();
    }

    /** Reads a probe for each job. {@code progress} hears of each fraction of the work that is done. */
    List<double[]> read(Probe probe, List<Job> jobs, DoubleConsumer progress) {
        if (jobs.isEmpty()) {
            return List.of();
        }
        prepare(jobs);
        List<SweepTasks.Task> all = jobs.stream()
                .map(job -> new SweepTasks.Task(
                        Math.pow(job.level().cutoff(), 3),
                        job::key,
                        (part, travelled) -> readAlone(probe, new Run(job, part, travelled))))
                .toList();
        // A cross-section is one large result, and not worth keeping.
        boolean kept = probe.points() == 0;
        int parts = jobs.get(0).level().parts().size();
        return context.device()
                .map(device -> tasks.runTogether(
                        all,
                        parts,
                        kept,
                        progress,
                        pieces -> readOn(
                                device,
                                probe,
                                pieces.stream()
                                        .map(piece -> new Run(jobs.get(piece.task()), piece.part(), piece.progress()))
                                        .toList())))
                .orElseGet(() -> tasks.run(all, parts, kept, progress));
    }

    /** Builds what the jobs share, the finest levels first, so that threads do not queue for it. */
    private void prepare(List<Job> jobs) {
        List<Level> levels = jobs.stream()
                .map(Job::level)
                .distinct()
                .sorted(Comparator.comparingDouble(level -> -level.cutoff()))
                .toList();
        context.inParallel(levels.size(), i -> levels.get(i).parts());
        int parts = levels.get(0).parts().size();
        context.inParallel(levels.size() * parts, n -> {
            Level level = levels.get(n / parts);
            level.parts().get(n % parts).prepare(stepper.needs(), level.cutoff());
        });
    }

    private double[] readAlone(Probe probe, Run run) {
        Job job = run.job();
        SectionDiscretization.Field field =
                run.part().start(stepper.needs(), job.k(), job.level().cutoff());
        return readTogether(probe, List.of(run), List.of(field)).get(0);
    }

    /** Those on the same part of the same mesh go together, as many as surely fit. Such batches run side by side. */
    private List<double[]> readOn(Device device, Probe probe, List<Run> runs) {
        Map<SectionDiscretization.Part, List<Integer>> byPart = IntStream.range(0, runs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(n -> runs.get(n).job().k()))
                .collect(Collectors.groupingBy(n -> runs.get(n).part(), LinkedHashMap::new, Collectors.toList()));
        double room = device.memory() / (2 * context.threads());
        List<List<Integer>> batches = byPart.values().stream()
                .flatMap(alike -> Lists.partition(
                        alike, fieldsIn(room, runs.get(alike.get(0)).job().level()))
                        .stream())
                .toList();
        double[][] values = new double[runs.size()][];
        context.inParallel(batches.size(), b -> {
            List<Run> batch = batches.get(b).stream().map(runs::get).toList();
            List<double[]> found =
                    readTogether(probe, batch, batch.get(0).part().startTogether(device, wavenumbers(batch)));
            IntStream.range(0, batch.size()).forEach(n -> values[batches.get(b).get(n)] = found.get(n));
        });
        return List.of(values);
    }

    private int fieldsIn(double bytes, Level level) {
        double each = level.layout().bytes(stepper, level.cutoff(), 2)
                - level.layout().bytes(stepper, level.cutoff(), 1);
        return Math.max(1, (int) (bytes / each));
    }

    private static double[] wavenumbers(List<Run> runs) {
        return runs.stream().mapToDouble(run -> run.job().k()).toArray();
    }

    /** It closes the fields. */
    private List<double[]> readTogether(Probe probe, List<Run> runs, List<SectionDiscretization.Field> fields) {
        double[] k = wavenumbers(runs);
        List<double[]> values;
        try {
            values = probe.reader()
                    .read(
                            fields,
                            k,
                            arc -> cross(
                                    arc,
                                    IntStream.range(0, k.length)
                                            .mapToObj(n -> enter(stepper, fields.get(n), arc, runs.get(n)))
                                            .toList()));
        } finally {
            fields.forEach(SectionDiscretization.Field::close);
        }
        for (int n = 0; n < k.length; n++) {
            if (!Arrays.stream(values.get(n)).allMatch(Double::isFinite)) {
                throw RunFailedException.unstable("The field blew up at k = " + Dimension.INVERSE_LENGTH.format(k[n])
                        + ". Use a shorter step or another stepper.");
            }
        }
        return values;
    }

    /** The fields take turns, each with steps of its own length. */
    private void cross(Survey.Arc arc, List<Crossing> crossings) {
        long most = crossings.stream().mapToLong(Crossing::steps).max().orElse(0);
        for (long done = 0; done < most; done += CHUNK) {
            for (Crossing crossing : crossings) {
                long chunk = Math.min(CHUNK, crossing.steps() - done);
                if (chunk > 0) {
                    crossing.stepping().advance(arc.start() + (double) done * crossing.step(), chunk);
                    crossing.travelled().accept((double) chunk * crossing.step() / orbit.length());
                }
            }
        }
    }

    private <S extends Evolution> Crossing enter(
            TimeStepper<S> typed, SectionDiscretization.Field field, Survey.Arc arc, Run run) {
        Job job = run.job();
        S system = typed.needs().cast(field.enter(arc.curvature()));
        double count = Math.max(1, Math.ceil(arc.length() / longestStep(job, typed.stableStep(system)) - 1e-9));
        if (!(count <= MAX_STEPS)) {
            throw new RunFailedException("At k = " + Dimension.INVERSE_LENGTH.format(job.k()) + " one element takes "
                    + Dimension.NONE.format(count)
                    + " steps. Use a stepper without a stability limit, or a longer step.");
        }
        long steps = (long) count;
        context.countSteps(system.unknowns(), steps);
        double step = arc.length() / count;
        return new Crossing(typed.start(system, step), step, steps, run.travelled());
    }

    private double longestStep(Job job, double stable) {
        OptionalDouble fixed = stepper.fixedStep(stable);
        if (fixed.isPresent()) {
            if (fixed.getAsDouble() / job.squeeze() > stable && job.squeeze() == 1) {
                context.notice("The step is shortened where a finer mesh would make it unstable.");
            }
            return Math.min(fixed.getAsDouble(), stable) / job.squeeze();
        }
        if (stepper.order() == TimeStepper.EXACT) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.min(SAFETY * stable / job.squeeze(), accurateStep(job));
    }

    /** A first guess of the radians that a step may span. Refinement corrects it. */
    private double accurateStep(Job job) {
        double phase = orbit.length() * orbit.frequency(job.k(), orbit.cutoff(job.k()));
        double radians =
                0.5 * stepper.order() * Math.pow(1e3 * tolerance / Math.max(1, phase / 50), 1.0 / stepper.order());
        return radians / orbit.frequency(job.k(), job.level().cutoff());
    }

    /** As many as the stepper's accuracy or the case asks for. */
    private double steps(Job job) {
        return stepper.order() == TimeStepper.EXACT
                ? 1
                : orbit.length() / stepper.fixedStep(accurateStep(job)).orElse(accurateStep(job));
    }

    private double diffusion(Job job) {
        return orbit.length() / (2 * job.k());
    }

    /** About the seconds for all parts of the field, if so many wavenumbers share a level. */
    double work(Job job, double sharers) {
        return job.level().layout().work(stepper, job.level().cutoff(), steps(job), diffusion(job), sharers);
    }

    /** The same on a device. */
    DeviceLoad deviceLoad(Job job, double sharers) {
        return job.level().layout().deviceLoad(stepper, steps(job), diffusion(job), sharers);
    }

    /** Refuses a step that the case sets above the stability limit of a mesh that it sets too. */
    void requireStable(Level level, double k) {
        for (SectionDiscretization.Part part : level.parts()) {
            double stable = stableStep(
                    stepper, part.start(stepper.needs(), k, level.cutoff()).enter(orbit.largestCurvature()));
            if (stepper.fixedStep(stable).orElse(0) > stable) {
                throw BadInputException.inCase(
                        "stepper.step",
                        "This step is above the stability limit, which is " + Dimension.LENGTH.format(stable)
                                + " at k = " + Dimension.INVERSE_LENGTH.format(k) + ".",
                        "Shorten it, leave it out, or use an implicit stepper.");
            }
        }
    }

    private static <S extends Evolution> double stableStep(TimeStepper<S> typed, Evolution system) {
        return typed.stableStep(typed.needs().cast(system));
    }
}
