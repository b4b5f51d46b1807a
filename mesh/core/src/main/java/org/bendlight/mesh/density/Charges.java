package org.bendlight.mesh.density;

import java.util.Optional;

/** Charge along z, in shares of a whole bunch: particles, or the rows of a table. */
interface Charges {
    double low();

    double high();

    /** What a cell of a grid scatters by: its variance is {@code perShare} times its share, plus {@code perLength} times its length. */
    record Noise(double perShare, double perLength) {}

    Noise noise();

    /** The narrowest filter that these data bear; zero if there is no such limit. */
    double leastWidth();

    default Rounding rounding() {
        return Rounding.NONE;
    }

    /** The points of the grid on which to {@link #deposit}, for a filter whose finest scale has so many over this length. */
    int points(double length, int finest);

    /** The number of cells over which to look for structure first. */
    int firstCells();

    /** The shares at the points {@code origin} + i·{@code spacing}, by linear weights. The grid covers all of the charge. */
    double[] deposit(double origin, double spacing, int points);

    /** Σw² of the particles' shares at the same points, if that is not the shares times {@link Noise#perShare}. */
    default Optional<double[]> variances(double origin, double spacing, int points) {
        return Optional.empty();
    }

    /** The part between two positions; empty if there is none. */
    Optional<Charges> within(double from, double to);

    /** The part outside some ranges, whose ends come in rising order. */
    Optional<Charges> without(double[] ends);
}
