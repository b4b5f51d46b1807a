package org.bendlight.api.density;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The line density of a bunch as a sum of clumps. A thin background comes after the denser clumps that it surrounds. */
public final class ChargeProfile {
    private final List<LineCharge> clumps;
    private final List<LineCharge> body;
    private final double removed;
    private final LineCharge core;
    private final double peak;

    /** The clumps' shares add up to 1. For {@code removed}, see {@link #removed}. */
    public ChargeProfile(List<LineCharge> clumps, double removed) {
        this.clumps = List.copyOf(clumps);
        this.removed = removed;
        core = Collections.max(clumps, Comparator.comparingDouble(LineCharge::peak));
        peak = core.peak();
        body = clumps.size() == 1
                ? this.clumps
                : clumps.stream().filter(clump -> !isStray(clump, peak)).toList();
    }

    /** Strays have little charge and a low current. A short witness bunch has only the first. */
    private static boolean isStray(LineCharge clump, double peak) {
        return (clump.share() <= 1e-3 && clump.peak() < 1e-2 * peak)
                || (clump.share() <= 1e-2 && clump.peak() < 1e-4 * peak);
    }

    public ChargeProfile withRemoved(double share) {
        return share == removed ? this : new ChargeProfile(clumps, share);
    }

    /** The indices of the clumps whose current is high enough for a ripple on it to matter. */
    public IntStream bright() {
        double least = 1e-2 * peak();
        return IntStream.range(0, clumps.size()).filter(n -> clumps.get(n).peak() >= least);
    }

    public List<LineCharge> clumps() {
        return clumps;
    }

    /** The clumps without stray particles. The centre and the rms length are theirs. */
    public List<LineCharge> body() {
        return body;
    }

    /** The clump with the highest current. */
    public LineCharge core() {
        return core;
    }

    /** λ in 1/m. */
    public double at(double z) {
        double sum = 0;
        for (LineCharge clump : clumps) {
            sum += clump.interpolate(clump.density(), z);
        }
        return sum;
    }

    public double peak() {
        return peak;
    }

    public double centre() {
        return mean(LineCharge::centre);
    }

    public double rms() {
        double centre = centre();
        return Math.sqrt(mean(clump -> Math.pow(clump.rms(), 2) + Math.pow(clump.centre() - centre, 2)));
    }

    /** The rms length of the core, or that of a Gaussian with its charge and peak current if that is shorter. A spike lowers it to a fifth at most. */
    public double coreLength() {
        double rms = core.rms();
        return Math.max(rms / 5, Math.min(rms, core.share() / (Math.sqrt(2 * Math.PI) * peak)));
    }

    private double mean(ToDoubleFunction<LineCharge> value) {
        double sum = 0;
        double shares = 0;
        for (LineCharge clump : body) {
            sum += clump.share() * value.applyAsDouble(clump);
            shares += clump.share();
        }
        return sum / shares;
    }

    /**
     * The share of the steady CSR wake that is lost with structure which is not noise; zero if all of that is kept. For a given filter it is of the
     * peak. For structure that is finer than a grid can be, it is of the rms over the charge.
     */
    public double removed() {
        return removed;
    }
}
