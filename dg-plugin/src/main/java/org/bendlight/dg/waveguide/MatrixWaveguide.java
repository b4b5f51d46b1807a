package org.bendlight.dg.waveguide;

import com.google.common.base.Suppliers;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.bendlight.api.capability.MatrixDiscretization;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.capability.StraightPipe;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.mesh.algebra.LowestModes;

/** The modes of a {@link MatrixDiscretization}. The cutoffs form a geometric series, so that wavenumbers share them. */
public final class MatrixWaveguide implements Waveguide {
    /** Counts of cells are whole numbers. A cutoff that does not raise the unknowns by this factor is no new level. */
    private static final double LEAST_GROWTH = 1.3;

    private static final int MAX_SKIPS = 20;

    private final MatrixDiscretization scheme;
    private final StraightPipe pipe;
    private final double area;
    private final double lowest;
    private final Map<Cutoff, Supplier<ModeSet>> all = new ConcurrentHashMap<>();

    /** The scheme refuses here a pipe that does not suit it. */
    public MatrixWaveguide(MatrixDiscretization scheme, StraightPipe pipe) {
        this.scheme = scheme;
        this.pipe = pipe;
        area = pipe.section().area();
        lowest = MeshedWaveguide.lowestCutoff(pipe.section());
        unknowns(lowest());
    }

    private double unknowns(Cutoff cutoff) {
        return scheme.unknowns(pipe, cutoff.x());
    }

    /** By Weyl's law, for both components. */
    private double count(Cutoff cutoff) {
        return Math.floor(Math.min(unknowns(cutoff), area * cutoff.x() * cutoff.x() / (2 * Math.PI) + 8));
    }

    @Override
    public Cutoff lowest() {
        return new Cutoff(lowest, lowest);
    }

    @Override
    public Cutoff refined(Cutoff guess, int level) {
        Cutoff cutoff = lowest();
        while (cutoff.x() < Math.max(guess.x(), guess.y())) {
            cutoff = cutoff.times(GROWTH);
        }
        for (int n = 0; n < level; n++) {
            double wanted = scheme.isFixed() ? 0 : LEAST_GROWTH * unknowns(cutoff);
            cutoff = cutoff.times(GROWTH);
            for (int skips = 0; skips < MAX_SKIPS && unknowns(cutoff) < wanted; skips++) {
                cutoff = cutoff.times(GROWTH);
            }
        }
        return cutoff;
    }

    @Override
    public double errorPerChange() {
        return scheme.isFixed() ? 1 : Math.max(1, 1 / (Math.pow(LEAST_GROWTH, scheme.order() / 2.0) - 1));
    }

    @Override
    public String describe(Cutoff cutoff) {
        return String.format(Locale.ROOT, "%.0f modes of about %.0f unknowns", count(cutoff), unknowns(cutoff));
    }

    /** Two levels are worked on at a time. The matrices and their factors count as a thousand values for each unknown. */
    @Override
    public double bytes(Cutoff cutoff, int fields) {
        double modes = count(cutoff);
        double basis = LowestModes.basisSize(modes);
        double search = 8 * (unknowns(cutoff) * (basis + 2 * modes + 1000) + 5 * basis * basis);
        return Math.max(1.5 * search, fields * ModeSet.passageBytes(modes, 1)) + 2 * 8 * modes * modes;
    }

    @Override
    public double cost(Cutoff cutoff) {
        return MeshedWaveguide.passageCost(count(cutoff));
    }

    @Override
    public void prepare(Cutoff cutoff) {
        modes(cutoff, 0);
    }

    @Override
    public ModeSet modes(Cutoff cutoff, int part) {
        return all.computeIfAbsent(cutoff, key -> Suppliers.memoize(() -> assemble(key)))
                .get();
    }

    private ModeSet assemble(Cutoff cutoff) {
        AssembledMatrices matrices = new AssembledMatrices();
        scheme.assemble(pipe, cutoff.x(), matrices);
        return matrices.lowestModes((int) count(cutoff), pipe.wall().isPresent());
    }
}
