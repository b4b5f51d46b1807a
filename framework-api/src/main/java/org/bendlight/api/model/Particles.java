package org.bendlight.api.model;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * Particles of equal charge as they cross one plane of the beamline, with one array for each coordinate. Whoever holds
 * them may change the arrays.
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
    private int count;

    /** Particles that all start as the reference particle. The energy is total, in eV, and the charge a magnitude. */
    public Particles(Species species, double referenceEnergy, double chargeEach, int count) {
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
        columns.putAll(other.columns);
    }

    /** The same arrays under another reference energy. The caller has to convert what is in them. */
    public Particles withReferenceEnergy(double energy) {
        return new Particles(this, energy);
    }

    /** The mean of a coordinate; NaN without particles. */
    public double mean(Coordinate coordinate) {
        double[] values = get(coordinate);
        double even = 0;
        double odd = 0;
        for (int i = 1; i < count; i += 2) {
            even += values[i - 1];
            odd += values[i];
        }
        return (even + odd + (count % 2 == 1 ? values[count - 1] : 0)) / count;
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

    public double chargeEach() {
        return chargeEach;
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
        List<double[]> arrays = List.copyOf(columns.values());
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
