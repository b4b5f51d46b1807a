package org.bendlight.io.lattice.line;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.bendlight.api.BeamlineEntry.SwitchedEffect;

/** A lattice file as its language has read it: the lines that it defines, and what their elements ask for. */
public interface Lattice {
    /** The lines by name, in the order of the file. One is expanded, and its faults are thrown, only when it is asked for. */
    Map<String, Supplier<List<Occurrence>>> lines();

    /** The line that the file itself uses. */
    Optional<String> used();

    /** Along the orbit. */
    double length(Definition element);

    /** Whether the file places elements by position, so that no length can change once it is read. */
    default boolean fixesPositions() {
        return false;
    }

    /** Whether an element is an aperture that holds until the next of its kind. */
    default boolean limitsWhatFollows(Definition element) {
        return false;
    }

    /** Is told of each element that the beam passes, in order, for whatever depends on the elements before. */
    default void pass(Translation element) {}

    /** The effects that those elements switch on, given the s at which each element of the line starts, and then its end. */
    default Optional<List<SwitchedEffect>> switchedEffects(double[] entrances) {
        return Optional.empty();
    }

    /** Sentences on where those elements ask for other forces than the ones that act. */
    default List<String> remarksOn(Set<String> acting) {
        return List.of();
    }

    /** The charge in coulombs that those elements give a bunch of so many particles; zero for none. */
    default double charge(int particles) {
        return 0;
    }
}
