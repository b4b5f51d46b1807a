package org.bendlight.api.model;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Particles as they cross one plane of the beamline, with one array for each coordinate. Whoever holds them may change the arrays.
 * A particle's charge is {@link #chargeEach} times its {@link #weight}. Where all are equal, there is no array of weights.
 */
public final class Particles {
    /** The coordinates. */
    public enum Coordinate {
        /** In metres. */
        X,
        /** The momentum over the reference momentum. */
        PX,
        Y,
        PY,
        /** The lead in time over the reference particle, times its speed, in metres. */
        Z,
        /** The energy less the reference energy, in eV. */
        ENERGY
    }

    private final Species species;
    private final double referenceEnergy;
    private final double chargeEach;
    private final Map<Coordinate, double[]> columns = new EnumMap<>(Coordinate.class);
    private final double @Nullable [] weights;
    private int count;

    /** Particles that all start as the reference particle. The energy is total, in eV, and the charge a magnitude. */
    public Particles(Species species, double referenceEnergy, double chargeEach, int count) {
        this(species, referenceEnergy, chargeEach, count, null);
    }

    /** The same with an array of positive weights, which it keeps, or with null for equal charges. */
    public Particles(
            Species species, double referenceEnergy, double chargeEach, int count, double @Nullable [] weights) {
        this.weights = weights;
        this.species = species;
        this.referenceEnergy = referenceEnergy;
        this.chargeEach = chargeEach;
        this.count = count;
        for (Coordinate coordinate : Coordinate.values()) {
            columns.put(coordinate, new double[count]);
        }
    }

    private Particles(Particles other, double referenceEnergy) {
        species = other.species;
        this.referenceEnergy = referenceEnergy;
        chargeEach = other.chargeEach;
        count = other.count;
        weights = other.weights;
        columns.putAll(other.columns);
    }

    /** The same arrays under another reference energy. The caller has to convert what is in them. */
    public Particles withReferenceEnergy(double energy) {
        return new Particles(this, energy);
    }

    /** So many particles of this kind, with room for weights if these have them. The caller fills in {@link #arrays}. */
    public Particles blank(int size) {
        return new Particles(species, referenceEnergy, chargeEach, size, weights == null ? null : new double[size]);
    }

    /** The mean of a coordinate, weighted by charge; NaN without particles. */
    public double mean(Coordinate coordinate) {
        return sum(coordinate, 0, count) / totalWeight();
    }

    /** The sum of a coordinate times the weight, from one index up to below another. */
    public double sum(Coordinate coordinate, int from, int to) {
        double[] values = get(coordinate);
        if (weights != null) {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += weights[i] * values[i];
            }
            return sum;
        }
        double even = 0;
        double odd = 0;
        for (int i = from + 1; i < to; i += 2) {
            even += values[i - 1];
            odd += values[i];
        }
        return even + odd + ((to - from) % 2 == 1 ? values[to - 1] : 0);
    }

    public Species species() {
        return species;
    }

    public double referenceEnergy() {
        return referenceEnergy;
    }

    /** In eV/c. */
    public double referenceMomentum() {
        return Math.sqrt((referenceEnergy - species.restEnergy()) * (referenceEnergy + species.restEnergy()));
    }

    /** The charge of a particle of weight 1, in coulombs. */
    public double chargeEach() {
        return chargeEach;
    }

    /** The array of weights; null if all are 1. */
    public double @Nullable [] weights() {
        return weights;
    }

    public double weight(int particle) {
        return weights == null ? 1 : weights[particle];
    }

    /** The sum of the weights, which is the count for equal charges. */
    public double totalWeight() {
        return weights == null ? count : Arrays.stream(weights, 0, count).sum();
    }

    /** The magnitude of their charge, in coulombs. */
    public double charge() {
        return chargeEach * totalWeight();
    }

    /** The same particles in arrays of their own, with another charge for a weight of 1. */
    public Particles copy(double newChargeEach) {
        Particles copy = new Particles(
                species, referenceEnergy, newChargeEach, count, weights == null ? null : Arrays.copyOf(weights, count));
        columns.forEach((coordinate, values) -> System.arraycopy(values, 0, copy.get(coordinate), 0, count));
        return copy;
    }

    /** Copies of some of them, by the index that each of the copies has here. */
    public Particles picked(int size, IntUnaryOperator index) {
        Particles part = blank(size);
        List<double[]> sources = arrays();
        List<double[]> targets = part.arrays();
        for (int n = 0; n < sources.size(); n++) {
            double[] values = sources.get(n);
            Arrays.setAll(targets.get(n), i -> values[index.applyAsInt(i)]);
        }
        return part;
    }

    /** All that moves with a particle: the coordinates in their order, and then the weights if there are any. */
    public List<double[]> arrays() {
        return Stream.concat(columns.values().stream(), Stream.ofNullable(weights))
                .toList();
    }

    public int count() {
        return count;
    }

    /** The array of one coordinate. Only its first {@link #count} entries are particles. */
    public double[] get(Coordinate coordinate) {
        return Objects.requireNonNull(columns.get(coordinate));
    }

    /** Removes particles by their index. The rest keep their order. */
    public void removeIf(IntPredicate lost) {
        List<double[]> arrays = arrays();
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (!lost.test(i)) {
                for (double[] column : arrays) {
                    column[kept] = column[i];
                }
                kept++;
            }
        }
        count = kept;
    }
}
