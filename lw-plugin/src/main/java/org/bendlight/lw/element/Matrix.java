package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * A given map uᵢ = Cᵢ + Σ Rᵢⱼ·uⱼ + Σ Tᵢⱼₖ·uⱼ·uₖ, in the coordinates of elegant (x, x′, y, y′, path behind the reference, Δp/p₀) or of
 * MAD-X (x, px, y, py, lead in ct, ΔE/p₀c). It is symplectic only as far as its numbers are. Effects inside it see a drift.
 */
record Matrix(Settings settings) implements BuiltInElement {
    enum Convention {
        ELEGANT,
        MADX
    }

    record Term(
            @Key(value = "its indices as digits from 1 to 6: 2 for C2, 56 for R56, or 566 for T566", min = 1, max = 666)
            int index,

            @Key("its value in SI units") double value) {
        Term {
            if (!Integer.toString(index).matches("[1-6]+")) {
                throw BadInputException.atKey(
                        "index", "The index " + index + " has a digit outside 1 to 6.", "Write 56 for R56.");
            }
        }

        /** The indices of its row and of two factors, from 0. The seventh factor is the constant 1. */
        int[] rowAndFactors() {
            return (index + "77").chars().limit(3).map(digit -> digit - '1').toArray();
        }
    }

    record Settings(
            @Key(
                    value = "length; the terms have to include its drift",
                    unit = Dimension.LENGTH,
                    byDefault = "0 m",
                    min = 0)
            double length,

            @Key("the terms that differ from the identity") List<Term> terms,

            @Key(
                    value =
                            "whose coordinates they are in; the fifth of elegant is positive at the tail, and that of madx at the head",
                    byDefault = "elegant")
            Convention coordinates,

            @Key(inline = true) Misalignment.Keys misalignment,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {
        Settings {
            if (terms.stream().map(Term::index).distinct().count() < terms.size()) {
                throw BadInputException.atKey("terms", "An index stands twice.", "Keep one of the two.");
            }
        }
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        if (to < length()) {
            particles.drift(to - from);
            return;
        }
        if (from > 0) {
            particles.drift(-from);
        }

        int[][] indices = settings.terms().stream().map(Term::rowAndFactors).toArray(int[][]::new);
        double[] values = settings.terms().stream().mapToDouble(Term::value).toArray();
        double[] kept = IntStream.range(0, 6)
                .mapToDouble(row -> settings.terms().stream().anyMatch(term -> term.index() == 11 * (row + 1)) ? 0 : 1)
                .toArray();
        double[] before = {0, 0, 0, 0, 0, 0, 1};
        double[] after = new double[6];
        for (int i = particles.from(); i < particles.to(); i++) {
            read(particles, i, before);
            for (int row = 0; row < 6; row++) {
                after[row] = kept[row] * before[row];
            }
            for (int n = 0; n < values.length; n++) {
                after[indices[n][0]] += values[n] * before[indices[n][1]] * before[indices[n][2]];
            }
            write(after, particles, i);
        }
    }

    private void read(ParticleBlock block, int i, double[] u) {
        boolean madx = settings.coordinates() == Convention.MADX;
        double energy = block.energy()[i];
        double p = Coordinates.momentum(block, energy);
        double ps = madx ? 1 : Math.sqrt(p * p - Math.pow(block.px()[i], 2) - Math.pow(block.py()[i], 2));
        u[0] = block.x()[i];
        u[1] = block.px()[i] / ps;
        u[2] = block.y()[i];
        u[3] = block.py()[i] / ps;
        u[4] = block.z()[i] * (madx ? block.referenceEnergy() / block.referenceMomentum() : -speed(block, p, energy));
        u[5] = madx ? energy / block.referenceMomentum() : p - 1;
    }

    private void write(double[] u, ParticleBlock block, int i) {
        boolean madx = settings.coordinates() == Convention.MADX;
        double energy = madx ? u[5] * block.referenceMomentum() : Coordinates.energy(block, u[5]);
        double ps = madx ? 1 : (1 + u[5]) / Math.sqrt(1 + u[1] * u[1] + u[3] * u[3]);
        block.x()[i] = u[0];
        block.px()[i] = u[1] * ps;
        block.y()[i] = u[2];
        block.py()[i] = u[3] * ps;
        block.z()[i] = madx
                ? u[4] * block.referenceMomentum() / block.referenceEnergy()
                : length() - (length() + u[4]) / speed(block, 1 + u[5], energy);
        block.energy()[i] = energy;
    }

    /** Over the reference particle's. */
    private static double speed(ParticleBlock block, double p, double energy) {
        return p / (1 + energy / block.referenceEnergy());
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift("given matrices", true);
    }

    @Override
    public String description() {
        return "a given matrix";
    }
}
