package org.bendlight.io.lattice.chamber;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Metal;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** The keys of a wall's metal. */
record Material(
        @Key(value = "a metal at room temperature; the word may stand alone, as in material: copper", shorthand = true)
        Optional<Name> name,

        @Key(
                value = "the DC conductivity; by default that of the named metal",
                unit = Dimension.CONDUCTIVITY,
                positive = true)
        Optional<Double> conductivity,

        @Key(
                value =
                        "Drude's relaxation time, which gives the AC conductivity; by default that of the named metal, or else zero",
                unit = Dimension.TIME,
                min = 0,
                max = 1e-9)
        Optional<Double> relaxationTime) {

    /** The relaxation times are those of Ashcroft and Mermin's Solid State Physics. In the poorer conductors it is too short to matter. */
    enum Name {
        COPPER(5.8e7, 27e-15),
        ALUMINIUM(3.5e7, 8e-15),
        ALUMINUM(3.5e7, 8e-15),
        SILVER(6.3e7, 40e-15),
        GOLD(4.4e7, 30e-15),
        TITANIUM(2.4e6, 0),
        STAINLESS_STEEL(1.4e6, 0);

        private final double conductivity;
        private final double relaxationTime;

        Name(double conductivity, double relaxationTime) {
            this.conductivity = conductivity;
            this.relaxationTime = relaxationTime;
        }
    }

    Material {
        if (name.isEmpty() && conductivity.isEmpty()) {
            throw BadInputException.atKey(
                    "",
                    "The material has neither a name nor a conductivity.",
                    "Write material: copper, or {conductivity: 5.8e7 S/m}.");
        }
    }

    Metal metal() {
        return new Metal(
                conductivity.orElseGet(() -> name.orElseThrow().conductivity),
                relaxationTime.or(() -> name.map(metal -> metal.relaxationTime)).orElse(0.0));
    }
}
