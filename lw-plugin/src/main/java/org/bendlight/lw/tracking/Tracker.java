package org.bendlight.lw.tracking;

import static org.bendlight.lw.optics.Lattice.SAME_PLACE;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.tracking.CanonicalAction;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.Kick;
import org.bendlight.lw.optics.Lattice;
import org.bendlight.lw.optics.Lattice.Stage;

/**
 * Takes the bunch along the beamline once, by splitting the motion into the elements' maps and the effects' kicks. It goes through each
 * element in slices, from one stop to the next: a kick of an effect, a station of a diagnostic, or the element's end.
 */
final class Tracker implements Resumable {

    private static final long PROGRESS_UNITS = 1_000_000;

    final TrackingPass pass;
    private final Lattice lattice;
    private final TrackedBunch bunch;
    private final Checkpoints checkpoints;
    private final List<EffectIntegrator> effects = new ArrayList<>();

    /** The case's effects, and then the wakes of the last thick element. */
    private List<EffectIntegrator> acting = effects;

    /** The index of the element that the bunch is in, and how far into it. */
    private int index;

    private double depth;
    private int stopsSinceCheckpoint;
    private long shownProgress;

    Tracker(Lattice lattice, List<Effect> all, TrackingPass pass, Checkpoints checkpoints) {
        this.lattice = lattice;
        this.pass = pass;
        this.checkpoints = checkpoints;
        bunch = pass.bunch();
        for (Effect effect : all) {
            double to = Math.min(lattice.length(), effect.stretch().to());
            Effect.Action action = effect.start(pass);
            Stream.concat(Stream.of(action), action.companions().stream())
                    .forEach(part ->
                            effects.add(integrator(part, effect.stretch().from(), to, -1 - effects.size())));
        }
    }

    void run(RunContext context) {
        try (RunContext.Progress progress =
                context.progress(pass.isCheck() ? "tracking again, for the error" : "tracking", PROGRESS_UNITS)) {
            pass.recorder().serve(0, acting);
            while (index < lattice.stages().size()) {
                Stage stage = lattice.stages().get(index);
                if (stage.element().length() <= SAME_PLACE) {
                    crossThin(stage);
                } else {
                    crossThick(stage, progress);
                }
                index++;
                depth = 0;
                // A station at this end may still need the element's wakes, which no checkpoint holds.
                pause(
                        progress,
                        acting.size() == effects.size() || pass.recorder().nextStation() > bunch.s() + SAME_PLACE);
            }
            pass.recorder().serve(Double.MAX_VALUE, acting);
        }
        effects.forEach(EffectIntegrator::finish);
    }

    /** A station at the entrance is served only here, so that thin elements at that place come first. */
    private void crossThick(Stage stage, RunContext.Progress progress) {
        observe();
        ElementMap map = enter(stage);
        startWakes(stage);
        while (true) {
            kick();
            advanceToNextStop(stage, map);
            if (depth == stage.element().length()) {
                return;
            }
            observe();
            // A checkpoint holds neither a map that is tuned to the bunch nor the element's wakes.
            pause(progress, !stage.map().dependsOnBunch() && stage.wakes().isEmpty());
        }
    }

    private void crossThin(Stage stage) {
        ElementMap map = enter(stage);
        double length = stage.element().length();
        // An element that selects particles or sets their coordinates means the kinetic ones.
        List<Kick> toKinetic =
                stage.map().dependsOnBunch() || !map.isOptical() ? EffectIntegrator.toKinetic(effects) : List.of();
        toKinetic.forEach(conversion -> bunch.kick(conversion, 1, 0));
        bunch.advance(stage, map, 0, length, elementSeed());
        toKinetic.forEach(conversion -> bunch.kick(conversion, -1, 0));
        for (Effect wake : stage.wakes()) {
            pass.kick(wake.start(pass).kick(bunch), length == 0 ? 1 : length, mix(elementSeed(), 1));
        }
    }

    private void observe() {
        pass.recorder().serve(bunch.s() + SAME_PLACE, acting);
    }

    /** Returns the element's map for the bunch as it arrives. */
    private ElementMap enter(Stage stage) {
        bunch.enter(stage, pass.orbit().energy(stage.start() + SAME_PLACE));
        return stage.map().dependsOnBunch()
                ? stage.map().tunedTo(bunch.kinetic(EffectIntegrator.toKinetic(effects)))
                : stage.map();
    }

    private void startWakes(Stage stage) {
        acting = new ArrayList<>(effects);
        for (Effect wake : stage.wakes()) {
            acting.add(integrator(wake.start(pass), stage.start(), stage.end(), mix(elementSeed(), acting.size())));
        }
    }

    /** For an action on a stretch, by the rule that it needs. */
    private EffectIntegrator integrator(Effect.Action action, double from, double to, long number) {
        return action instanceof CanonicalAction canonical
                ? new GaussIntegrator(canonical, pass, from, to)
                : new MidpointIntegrator(action, pass, from, to, mix(pass.seed(), number));
    }

    /** An effect whose stretch ends here goes first, so that one which starts here finds kinetic coordinates. */
    private void kick() {
        acting.forEach(EffectIntegrator::leaveIfDue);
        acting.forEach(EffectIntegrator::kickIfDue);
    }

    private void advanceToNextStop(Stage stage, ElementMap map) {
        double stop = acting.stream()
                .mapToDouble(EffectIntegrator::nextStop)
                .reduce(pass.recorder().nextStation(), Math::min);
        double to = stop < stage.end() - SAME_PLACE
                ? stop - stage.start()
                : stage.element().length();
        bunch.advance(stage, map, depth, to, mix(elementSeed(), Double.doubleToLongBits(depth)));
        depth = to;
    }

    /** Shows the progress, which lies half in the length and half in the number of elements, and takes a checkpoint if one is due. */
    private void pause(RunContext.Progress progress, boolean isResumable) {
        double shareOfLength = lattice.length() > 0 ? bunch.s() / lattice.length() : 1;
        long units = Math.round(PROGRESS_UNITS
                * (shareOfLength + (double) index / lattice.stages().size())
                / 2);
        progress.advance(units - shownProgress);
        shownProgress = units;
        bunch.forget();
        if (isResumable && (++stopsSinceCheckpoint >= checkpoints.interval() || checkpoints.isDue())) {
            stopsSinceCheckpoint = 0;
            checkpoints.save();
        }
    }

    private long elementSeed() {
        return mix(pass.seed(), index);
    }

    /** A seed from two numbers. */
    static long mix(long seed, long other) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() ^ other).nextLong();
    }

    @Override
    public void transfer(Archive archive) {
        index = archive.count(index);
        depth = archive.number(depth);
        bunch.transfer(archive);
        pass.recorder().transfer(archive);
        effects.forEach(effect -> effect.transfer(archive));
    }
}
