package org.bendlight.api.capability;

import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.Source;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Species;

/** A source that is a bunch of particles. A value that the case leaves out is empty; solvers that need it refuse. */
public interface Bunch extends Source {
    LineDensity lineDensity();

    Species species();

    /** The magnitude of the charge, in coulombs. */
    OptionalDouble charge();

    /** The total energy of a particle, in eV. */
    OptionalDouble energy();

    /** The rms width in metres. */
    OptionalDouble sigmaX();

    /** The rms height in metres. */
    OptionalDouble sigmaY();

    /** The bunch of a case, if its source is one. */
    static Optional<Bunch> of(Optional<Source> source) {
        return source.filter(Bunch.class::isInstance).map(Bunch.class::cast);
    }
}
