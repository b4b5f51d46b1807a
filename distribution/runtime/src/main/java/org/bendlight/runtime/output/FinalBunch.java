package org.bendlight.runtime.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Solver;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.Results;

/**
 * Stands between the solver and the writers that take its particles. It learns what memory they need, and hands them the final bunch
 * through the {@link DeferredWrites}. A solver only lends its particles, so they can wait for the tables only if there is room for a copy.
 */
final class FinalBunch {
    /** The first and last look of a run, which is how a writer asks for the final bunch. */
    private static final Schedule ENDS = new Schedule.Evenly(2);

    private final Solver solver;
    private final DeferredWrites deferredWrites;
    private final int particles;
    private final List<Consumer<ParticleHistory.Look>> takers = new ArrayList<>();
    private double bytesPerParticle;
    private double spareBytes;

    FinalBunch(Solver solver, DeferredWrites deferredWrites, int particles) {
        this.solver = solver;
        this.deferredWrites = deferredWrites;
        this.particles = particles;
    }

    /** The memory of the hungriest writer, since they work one after the other. */
    double bytes() {
        return bytesPerParticle * particles;
    }

    /** Lets the bunch wait if a copy takes at most half of the memory that is to spare. */
    void mayUse(double bytes) {
        spareBytes = bytes;
    }

    /** The solver as one writer sees it. */
    Solver solverFor(ResultWriter writer) {
        return new Solver() {
            @Override
            public <C> Optional<C> offer(Class<C> capability) {
                return solver.offer(capability)
                        .map(offered -> capability == ParticleHistory.class
                                ? capability.cast(historyFor(writer, (ParticleHistory) offered))
                                : offered);
            }

            @Override
            public boolean worksIn(Space space) {
                return solver.worksIn(space);
            }

            @Override
            public boolean runsOnDevice() {
                return solver.runsOnDevice();
            }

            @Override
            public Plan plan() {
                return solver.plan();
            }

            @Override
            public double work() {
                return solver.work();
            }

            @Override
            public DeviceLoad deviceLoad() {
                return solver.deviceLoad();
            }

            @Override
            public void run(Results results) {
                solver.run(results);
            }
        };
    }

    private ParticleHistory historyFor(ResultWriter writer, ParticleHistory history) {
        return new ParticleHistory() {
            @Override
            public void observe(Schedule when, Consumer<Look> observer) {
                bytesPerParticle = Math.max(bytesPerParticle, writer.bytesPerParticle());
                if (!when.equals(ENDS)) {
                    history.observe(when, observer);
                    return;
                }
                if (takers.isEmpty()) {
                    history.observe(ENDS, FinalBunch.this::handOver);
                }
                takers.add(observer);
            }

            @Override
            public Ranks observeShares(Schedule when, Consumer<Look> observer) {
                return history.observeShares(when, observer);
            }
        };
    }

    private void handOver(ParticleHistory.Look look) {
        Particles lent = look.particles();
        if (look.s() == 0 || look.check()) {
            show(look);
        } else if (2.0 * Double.BYTES * lent.arrays().size() * particles <= spareBytes) {
            double energy = look.fieldEnergy().getAsDouble();
            ParticleHistory.Look kept =
                    new ParticleHistory.Look(look.s(), lent.copy(lent.chargeEach()), () -> energy, false);
            deferredWrites.later(() -> show(kept));
        } else {
            deferredWrites.now(() -> show(look));
        }
    }

    private void show(ParticleHistory.Look look) {
        takers.forEach(taker -> taker.accept(look));
    }
}
