package org.bendlight.api.grid;

import java.util.Optional;

/** Advances the momenta of particles in given fields. */
public interface Pusher {
    /**
     * Takes u = p/mc from n − ½ to n + ½, for the first {@code count} particles. The arrays are {@link Deposition#BATCH} long, and what
     * lies beyond the count may be overwritten. In two dimensions only Hy acts.
     *
     * @param electric E at the time n, in V/m
     * @param magnetic Z0·H there, with all three arrays
     * @param impulse q·cΔt/mc², in m/V
     */
    void push(Columns momenta, Columns electric, Columns magnetic, double impulse, int count);

    /** The name of the grid's OpenCL kernel that gives the same results, which is "boris"; empty if there is none. */
    default Optional<String> deviceKernel() {
        return Optional.empty();
    }
}
