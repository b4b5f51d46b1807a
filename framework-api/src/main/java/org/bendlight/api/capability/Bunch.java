package org.bendlight.api.capability;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Source;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;

/** A source that is a bunch of particles. A value that the case leaves out is empty; solvers that need it refuse. {@link StandardBunch} is the short way to write one. */
public interface Bunch extends Source {
    LineDensity lineDensity();

    Species species();

    /** The magnitude of the charge, in coulombs, or in two dimensions per metre. */
    OptionalDouble charge();

    /** The total energy of a particle, in eV. */
    OptionalDouble energy();

    /** The rms width in metres. */
    OptionalDouble sigmaX();

    /** The rms height in metres. */
    OptionalDouble sigmaY();

    /** Where the centroid is at s = 0, in metres from the orbit. */
    default double meanX() {
        return 0;
    }

    default double meanY() {
        return 0;
    }

    /** How many particles the bunch is made of; empty if it is rigid. */
    default OptionalInt particleCount() {
        return OptionalInt.empty();
    }

    /** Whether its particles differ in charge. They then have {@link Particles#weights}, whose mean is 1. */
    default boolean isWeighted() {
        return false;
    }

    /** The ripple that has been seeded on it. Its line density and its particles have that already. */
    default Optional<Modulation> modulation() {
        return Optional.empty();
    }

    /** Its slice at z = 0. Empty if that is not known without making its particles, or if next to none of them lie there. */
    default Optional<CentralSlice> centralSlice() {
        return Optional.empty();
    }

    /** What its momenta add to its sizes. Empty for a rigid bunch without any, or if it is not known without making the particles. */
    default Optional<Spreads> spreads() {
        return Optional.empty();
    }

    /**
     * The second moments of a bunch's momenta.
     *
     * @param energy the rms spread in eV, without what is linear in z
     * @param chirp the relative change of the energy with z, in 1/m
     * @param emittanceX normalised, in metres
     */
    record Spreads(double energy, double chirp, double emittanceX, double emittanceY) {}

    /** Makes those particles anew, as they cross s = 0. They are the same each time. */
    default Particles particles() {
        throw new IllegalStateException("The bunch is rigid");
    }

    /**
     * This rank's part of those particles, under {@link BunchShare#cuts}. It is collective. By default every rank makes them all first, so
     * the bunch has to fit each.
     */
    default BunchShare share(Ranks ranks) {
        Particles all = particles();
        Slabs slabs = BunchShare.cuts(all.count(), ranks);
        if (ranks.count() == 1) {
            return new BunchShare(all, slabs);
        }
        int first = slabs.own().from();
        return new BunchShare(all.picked(slabs.own().size(), i -> first + i), slabs);
    }

    /**
     * The bunch of a case, for a solver that needs some of its values.
     *
     * @param keys any of charge, energy, sigma-x and sigma-y
     * @throws BadInputException with the names of all that are missing or zero
     */
    static Bunch require(Optional<Source> source, String solver, String... keys) {
        Bunch bunch = of(source)
                .orElseThrow(() -> BadInputException.unsupported(
                        "source",
                        "Solver '" + solver + "' needs a bunch.",
                        "Add a source, such as source: {type: gaussian, sigma-z: 1 mm}."));
        Map<String, OptionalDouble> values = Map.of(
                "charge",
                bunch.charge(),
                "energy",
                bunch.energy(),
                "sigma-x",
                bunch.sigmaX(),
                "sigma-y",
                bunch.sigmaY());
        List<String> missing = Arrays.stream(keys)
                .filter(key -> values.getOrDefault(key, OptionalDouble.empty()).orElse(0) == 0)
                .toList();
        if (!missing.isEmpty()) {
            throw BadInputException.inCase(
                    "source",
                    "Solver '" + solver + "' needs the source's " + String.join(" and ", missing) + ".",
                    "Add " + (missing.size() == 1 ? "it" : "them") + ", with a value above zero.");
        }
        return bunch;
    }

    /** The bunch of a case, if its source is one. */
    static Optional<Bunch> of(Optional<Source> source) {
        return source.filter(Bunch.class::isInstance).map(Bunch.class::cast);
    }
}
