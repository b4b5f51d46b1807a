package org.bendlight.api.capability;

import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Quantity;

/** A bunch that has the usual {@link BunchKeys} and is Gaussian across. A rigid one needs only a constructor that gives its line density. */
public abstract class StandardBunch implements Bunch {
    private final BunchKeys keys;
    private final LineDensity density;

    /** {@link LineDensity#of} makes the density from any profile. */
    protected StandardBunch(BunchKeys keys, LineDensity density, Space space) {
        this.keys = keys;
        this.density = density;
        if (keys.charge()
                .filter(charge -> (charge.dimension() == Dimension.LINE_CHARGE) != (space == Space.TWO_D))
                .isPresent()) {
            throw space == Space.TWO_D
                    ? BadInputException.atKey(
                            "charge", "In two dimensions, charge is per length of y.", "Give it as in 50 pC/m.")
                    : BadInputException.atKey(
                            "charge",
                            "A charge per length belongs to two dimensions.",
                            "Give it as in 1 nC, or set dimensions: 2.");
        }
    }

    @Override
    public final LineDensity lineDensity() {
        return density;
    }

    @Override
    public final Species species() {
        return keys.species();
    }

    @Override
    public OptionalDouble charge() {
        return unboxed(keys.charge().map(Quantity::value));
    }

    @Override
    public final OptionalDouble energy() {
        return unboxed(keys.totalEnergy());
    }

    @Override
    public final OptionalDouble sigmaX() {
        return unboxed(keys.sigmaX().or(() -> keys.twissX().map(keys::size)));
    }

    @Override
    public final OptionalDouble sigmaY() {
        return unboxed(keys.sigmaY().or(() -> keys.twissY().map(keys::size)));
    }

    private static OptionalDouble unboxed(Optional<Double> value) {
        return value.map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }
}
