package org.bendlight.api.capability;

import java.util.List;
import java.util.function.Supplier;

/** A solver that gives the electric field in the midplane, at points around the bunch. */
public interface PointFields {
    /**
     * Asks for the field when the centroid is at s.
     *
     * @param along each point's distance from the centroid along its velocity
     * @param across the same at a right angle to it, towards +x
     */
    Supplier<Fields> requestFields(double s, double[] along, double[] across);

    /**
     * The components along the centroid's velocity and across it, in V/m. They are NaN outside the chamber.
     *
     * @param parts shares that add up to the whole, if the solver tells any apart
     */
    record Fields(Estimate es, Estimate ex, List<Part> parts) {}

    /** A share of the field, with a name of one word in lower case. */
    record Part(String name, double[] es, double[] ex) {}
}
