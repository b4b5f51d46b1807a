package org.bendlight.api.tracking;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;

/**
 * How particles pass through one element. A map has no state that changes: it is called from several threads, and for any slices
 * of the element, since effects and diagnostics stop the bunch where they need it.
 */
@FunctionalInterface
public interface ElementMap {
    /** The map of a straight without field, which is {@link ParticleBlock#drift}. */
    ElementMap DRIFT = (particles, from, to) -> {
        if (to > from) {
            particles.drift(to - from);
        }
    };

    /**
     * Takes particles between two places, measured from the element's entrance. {@code from} is exactly 0 for a slice with the
     * entrance, and {@code to} exactly the length for one with the exit. A thin element gets one call, with both zero.
     */
    void advance(ParticleBlock particles, double from, double to);

    /** Whether the map needs {@link #tunedTo}. */
    default boolean dependsOnBunch() {
        return false;
    }

    /** The map for a bunch as it reaches the entrance, as a cavity takes its phase from that. It must not keep the particles, and all ranks must find the same map. */
    default ElementMap tunedTo(BunchShare bunch) {
        return this;
    }

    /**
     * What the reference energy gains over a slice, in eV. {@link #advance} works against the reference as it is at {@code from},
     * and the solver changes that afterwards.
     */
    default double referenceGain(double from, double to) {
        return 0;
    }

    /** The same map without the approximations by which it follows another code, such as elegant's linear pole faces. */
    default ElementMap exact() {
        return this;
    }

    /** False for an element that only selects or scatters particles, and is a drift to the linear optics. */
    default boolean isOptical() {
        return true;
    }

    /**
     * What a thin element that scatters does to a beam of this total energy. The solver {@code microbunching} refuses one that does not say.
     *
     * @throws BadInputException if the element cannot work at that energy
     */
    default Optional<RandomKick> randomKick(Species species, double energy) {
        return Optional.empty();
    }

    /**
     * The element's own wakes, which act along it whatever effects the case names. Those of a thin element kick once, over the length 1.
     *
     * @throws BadInputException if a table cannot be read
     */
    default List<Effect> wakes() {
        return List.of();
    }
}
