package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.model.Constants;

/** Elements with the keys that the tests vary, and defaults for the others. */
final class TestElements {
    private TestElements() {}

    static Cavity cavity(
            double length,
            double voltage,
            double wavenumber,
            double phase,
            Cavity.Wave wave,
            Cavity.Timing timing,
            Ends focusing,
            Cavity.Reference reference) {
        Wake.Tables none = new Wake.Tables(Optional.empty(), Optional.empty(), Optional.empty(), Wake.LongBunch.STOP);
        double frequency = wavenumber * Constants.SPEED_OF_LIGHT / (2 * Math.PI);
        return new Cavity(
                new Cavity.Settings(
                        length,
                        voltage,
                        frequency,
                        phase,
                        wave,
                        false,
                        0,
                        true,
                        timing,
                        focusing,
                        reference,
                        Optional.empty(),
                        none,
                        Misalignment.Keys.NONE.by(),
                        Optional.empty()),
                List::of,
                Cavity.Arrival.UNKNOWN);
    }

    /** The inside of a bend, without pole faces. */
    static Bend bend(double length, double h, double error, double k1, double k2) {
        PoleFace.Keys faces = new PoleFace.Keys(Ends.NONE, 0, 0, Optional.empty(), 0, 0, true);
        Bend.Settings settings = new Bend.Settings(
                new Bend.Arc(Optional.of(length), Optional.of(1 / h), Optional.empty(), Optional.empty()),
                0,
                0,
                k1,
                k2,
                List.of(),
                error,
                faces,
                Misalignment.Keys.NONE,
                Optional.empty());
        return new Bend(settings, length, h, Optional.empty(), Optional.empty());
    }
}
