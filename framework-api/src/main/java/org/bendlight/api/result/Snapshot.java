package org.bendlight.api.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.Slabs;

/**
 * Fields on a set of points.
 *
 * @param name the stem of its file names
 * @param fields each with one value for every point; NaN outside the chamber
 * @param time in seconds, if this is one of a series under its name
 */
public record Snapshot(String name, String description, Geometry geometry, List<Column> fields, OptionalDouble time) {
    /** A snapshot that stands alone. */
    public Snapshot(String name, String description, Geometry geometry, List<Column> fields) {
        this(name, description, geometry, fields, OptionalDouble.empty());
    }

    /** The same under another name. */
    public Snapshot named(String other) {
        return new Snapshot(other, description, geometry, fields, time);
    }

    /** Where the values sit. Later versions may add kinds, and a writer passes over those it does not know. */
    public interface Geometry {}

    /** A regular grid in metres. Values run fastest in x and slowest in z. */
    public record Grid(Axis x, Axis y, Axis z) implements Geometry {}

    /** A grid that is split along z among ranks. Each rank gets this snapshot, with the values of its own planes. */
    public record Slab(Grid whole, Slabs planes) implements Geometry {}

    /**
     * Triangles in the plane y = 0, in metres.
     *
     * @param corners three points for each triangle
     */
    public record Triangles(double[] z, double[] x, int[] corners) implements Geometry {}

    /**
     * A regular grid over two quantities, such as a phase space. Values run fastest in the first.
     *
     * @param profile a curve to draw beside it, with one value for each point of the first axis
     */
    public record Chart(Scaled first, Scaled second, Optional<Column> profile) implements Geometry {}

    /** An axis with its label, and its unit in ASCII. */
    public record Scaled(String label, String unit, Axis axis) {}

    /** Points in metres. */
    public record Points(double[] z, double[] x, double[] y) {}

    /** Particles at their places, and in the beam frame at the position s. */
    public record Beam(Points places, Particles particles, double s) implements Geometry {}

    /** Lines in the plane y = 0, such as walls. They carry no fields. */
    public record Lines(List<Line> lines) implements Geometry {}

    /** A line through points in metres. */
    public record Line(String label, double[] z, double[] x) {}

    /** Equally spaced coordinates. */
    public record Axis(double first, double spacing, int points) {
        public double last() {
            return first + spacing * (points - 1);
        }
    }
}
