package org.bendlight.api.result;

import java.util.List;

/**
 * Fields on a set of points.
 *
 * @param name the stem of its file names
 * @param fields each with one value for every point; NaN outside the chamber
 */
public record Snapshot(String name, String description, Geometry geometry, List<Column> fields) {
    /** The same under another name. */
    public Snapshot named(String other) {
        return new Snapshot(other, description, geometry, fields);
    }

    /** Where the values sit. Later versions may add kinds, and a writer passes over those it does not know. */
    public interface Geometry {}

    /** A regular grid in metres. Values run fastest in x and slowest in z. */
    public record Grid(Axis x, Axis y, Axis z) implements Geometry {}

    /** Equally spaced coordinates. */
    public record Axis(double first, double spacing, int points) {
        public double last() {
            return first + spacing * (points - 1);
        }
    }
}
