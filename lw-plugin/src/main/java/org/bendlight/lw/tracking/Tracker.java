package org.bendlight.lw.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.bendlight.api.Archive;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.Preview;

/**
 * One pass of the bunch along the beamline. It goes through each element in slices, from one stop to the next: a kick of an effect,
 * a station of a diagnostic, or the element's end.
 */
final class Tracker implements Resumable {
    /** Stops that are nearer than this are one. */
    static final double ROUNDING = 1e-9;

    private static final long UNITS = 1_000_000;

    /** What is known before a pass. */
    record Setting(Orbit orbit, Preview preview, Set<String> forces, boolean isCheck, long seed)
            implements Effect.Pass {
        @Override
        public Orbit path() {
            return preview.path();
        }
    }

    private final Lattice lattice;
    private final Setting setting;
    private final TrackedBunch bunch;
    private final Readings readings;
    private final List<Steps> effects = new ArrayList<>();

    /** The stage that the bunch is in, and how far into it. */
    private int stage;

    private double done;
    private int stops;

    Tracker(Lattice lattice, List<Effect> all, Setting setting, TrackedBunch bunch, Readings readings) {
        this.lattice = lattice;
        this.setting = setting;
        this.bunch = bunch;
        this.readings = readings;
        for (Effect effect : all) {
            effects.add(steps(
                    effect,
                    effect.stretch().from(),
                    Math.min(lattice.length(), effect.stretch().to()),
                    -1 - effects.size()));
        }
    }

    /** A seed from two numbers. */
    static long mix(long seed, long other) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() ^ other).nextLong();
    }

    private Steps steps(Effect effect, double from, double to, long index) {
        if (effect instanceof CanonicalEffect canonical) {
            return new CanonicalSteps(canonical.follow(setting), from, to);
        }
        return new EffectSteps(
                effect.start(setting),
                from,
                to,
                readings.stations(),
                setting.isCheck() ? 2 : 1,
                mix(setting.seed(), index));
    }

    void run(Checkpoints checkpoints, RunContext context) {
        try (RunContext.Progress progress =
                context.progress(setting.isCheck() ? "tracking again, for the error" : "tracking", UNITS)) {
            long[] shown = {0};
            Consumer<Boolean> afterStop = resumable -> {
                // Work lies both in length and in the number of elements.
                double way = lattice.length() > 0 ? bunch.s() / lattice.length() : 1;
                long units = Math.round(
                        UNITS * (way + (double) stage / lattice.stages().size()) / 2);
                progress.advance(units - shown[0]);
                shown[0] = units;
                bunch.forget();
                if (resumable && (++stops >= checkpoints.interval() || checkpoints.isDue())) {
                    stops = 0;
                    checkpoints.save();
                }
            };
            readings.serve(0, bunch, effects);
            List<Steps> acting = effects;
            while (stage < lattice.stages().size()) {
                acting = pass(lattice.stages().get(stage), acting, afterStop);
                stage++;
                done = 0;
                // A station at this end may still need the element's wakes, which no checkpoint holds.
                afterStop.accept(acting.size() == effects.size() || readings.nextStation() > bunch.s() + ROUNDING);
            }
            readings.serve(Double.MAX_VALUE, bunch, acting);
        }
        effects.forEach(effect -> effect.finish(bunch, readings));
    }

    /**
     * Goes through one element. A station at its entrance is served only if it is thick, so that thin ones there come first.
     *
     * @param before the effects and wakes of the last thick element
     * @return those of the last thick element after this
     */
    private List<Steps> pass(Lattice.Stage current, List<Steps> before, Consumer<Boolean> afterStop) {
        double length = current.element().length();
        boolean thin = length <= ROUNDING;
        if (!thin) {
            readings.serve(bunch.s() + ROUNDING, bunch, before);
        }
        bunch.enter(current, setting.orbit().energy(current.start() + ROUNDING));
        ElementMap map = current.map().dependsOnBunch() ? current.map().tunedTo(bunch.kinetic(effects)) : current.map();
        long seed = mix(setting.seed(), stage);
        if (thin) {
            // What selects particles or sets their coordinates means the kinetic ones.
            List<Kick> conversions =
                    current.map().dependsOnBunch() || !map.isOptical() ? bunch.conversions(effects) : List.of();
            conversions.forEach(conversion -> bunch.kick(conversion, 1, 0));
            bunch.advance(current, map, 0, length, seed);
            conversions.forEach(conversion -> bunch.kick(conversion, -1, 0));
            for (Effect wake : current.wakes()) {
                Kick kick = wake.start(setting).kick(bunch);
                readings.addToWakes(kick, length == 0 ? 1 : length, bunch);
                bunch.kick(kick, length == 0 ? 1 : length, mix(seed, 1));
            }
            return before;
        }
        List<Steps> acting = new ArrayList<>(effects);
        current.wakes()
                .forEach(wake -> acting.add(steps(wake, current.start(), current.end(), mix(seed, acting.size()))));
        while (true) {
            acting.stream().filter(effect -> effect.isLeaving(bunch)).forEach(effect -> effect.act(bunch, readings));
            acting.forEach(effect -> effect.act(bunch, readings));
            double next = acting.stream().mapToDouble(Steps::nextStop).reduce(readings.nextStation(), Math::min);
            double to = next < current.end() - ROUNDING ? next - current.start() : length;
            bunch.advance(current, map, done, to, mix(seed, Double.doubleToLongBits(done)));
            done = to;
            if (to == length) {
                return acting;
            }
            readings.serve(bunch.s() + ROUNDING, bunch, acting);
            afterStop.accept(!current.map().dependsOnBunch() && current.wakes().isEmpty());
        }
    }

    @Override
    public void transfer(Archive archive) {
        stage = archive.count(stage);
        done = archive.number(done);
        bunch.transfer(archive);
        readings.transfer(archive);
        effects.forEach(effect -> effect.transfer(archive));
    }
}
