package org.bendlight.api.model;

import java.util.List;
import java.util.Optional;

/** The conducting walls around the beam, with full sizes in metres. Later versions may add kinds. */
public interface Chamber {
    /** The largest distance from the orbit to the wall on one side (+1 or −1 in x), between two positions s. */
    double reach(int side, double from, double to);

    /** The largest distance from floor to ceiling; infinite if there are none. */
    default double height() {
        return Double.POSITIVE_INFINITY;
    }

    /** The outline of a pipe that has one all along the orbit. */
    default Optional<Section> crossSection() {
        return Optional.empty();
    }

    /** Empty for a perfect conductor. Only a {@link Pipe} has one, so a solver that knows no such chamber cannot overlook it. */
    default Optional<Metal> material() {
        return Optional.empty();
    }

    /** False for free space and endless plates, which {@link #height} tells apart. */
    default boolean hasSideWalls() {
        return true;
    }

    /** Whether there are no walls at all. */
    default boolean isFreeSpace() {
        return !hasSideWalls() && Double.isInfinite(height());
    }

    /** Whether it is a perfectly conducting pipe of one rectangular section about the orbit, which {@link #reach} and {@link #height} describe. */
    default boolean isRectangular() {
        return false;
    }

    /** The same for an elliptical section. */
    default boolean isElliptical() {
        return false;
    }

    /** Its mirror image with x and y exchanged, for a solver that bends only horizontally; empty if no chamber has that shape. */
    default Optional<Chamber> transposed() {
        return Optional.empty();
    }

    /** No walls at all. */
    record FreeSpace() implements Chamber {
        @Override
        public boolean hasSideWalls() {
            return false;
        }

        @Override
        public Optional<Chamber> transposed() {
            return Optional.of(this);
        }

        @Override
        public double reach(int side, double from, double to) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** Endless plates at y = ±gap/2. */
    record Plates(double gap) implements Chamber {
        @Override
        public boolean hasSideWalls() {
            return false;
        }

        @Override
        public double height() {
            return gap;
        }

        @Override
        public double reach(int side, double from, double to) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** A closed chamber that is centred on the origin and does not follow the orbit. In two dimensions its height is infinite. */
    interface Cavity extends Chamber {
        /** A cavity seen from above: a rectangle of these sizes along z and x, or the circle within it. */
        record Footprint(double length, double width, boolean isRound) {}

        /** Empty for any other shape. */
        default Optional<Footprint> footprint() {
            return Optional.empty();
        }

        @Override
        double height();

        @Override
        default double reach(int side, double from, double to) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** A box with its length along z. */
    record Box(double length, double width, double height) implements Cavity {
        @Override
        public Optional<Footprint> footprint() {
            return Optional.of(new Footprint(length, width, false));
        }
    }

    /** A cylinder with its axis along y. */
    record Pillbox(double radius, double height) implements Cavity {
        @Override
        public Optional<Footprint> footprint() {
            return Optional.of(new Footprint(2 * radius, 2 * radius, true));
        }
    }

    /** A chamber of one cross-section, centred on the orbit and following it. */
    interface Uniform extends Chamber {
        double width();

        @Override
        double height();

        double area();

        /** Whether a point is inside or, to within rounding, on the wall. */
        boolean contains(double x, double y);

        @Override
        default double reach(int side, double from, double to) {
            return width() / 2;
        }
    }

    /** A chamber between a flat floor and ceiling, at y = ±height/2. */
    interface Flat extends Chamber {
        @Override
        double height();

        /** The wall at x &lt; 0. */
        Wall lower();

        /** The wall at x &gt; 0. */
        Wall upper();

        /** The triangles that it comes with, which a solver then uses as they are. */
        default Optional<Meshed> mesh() {
            return Optional.empty();
        }

        @Override
        default double reach(int side, double from, double to) {
            return (side < 0 ? lower() : upper()).reach(from, to);
        }
    }

    /** A flat chamber whose side walls may have any shape. */
    record Walled(double height, Wall lower, Wall upper) implements Flat {}

    /**
     * A flat chamber that comes with triangles in (s, x). They have edges on the orbit and on the magnet ends, and end
     * upstream and downstream on a line of constant s.
     *
     * @param corners three vertices for each triangle, anticlockwise
     */
    record Meshed(double height, Wall lower, Wall upper, double[] s, double[] x, int[] corners) implements Flat {
        @Override
        public Optional<Meshed> mesh() {
            return Optional.of(this);
        }
    }

    /** A rectangular pipe. In two dimensions its height is infinite. */
    record Rectangular(double width, double height) implements Uniform, Flat {
        @Override
        public boolean isRectangular() {
            return true;
        }

        @Override
        public Optional<Chamber> transposed() {
            return Optional.of(new Rectangular(height, width));
        }

        @Override
        public Wall lower() {
            return Wall.through(List.of(new PlanePoint(0, -width / 2)));
        }

        @Override
        public Wall upper() {
            return Wall.through(List.of(new PlanePoint(0, width / 2)));
        }

        @Override
        public double reach(int side, double from, double to) {
            return width / 2;
        }

        @Override
        public Optional<Section> crossSection() {
            return Optional.of(Section.rounded(width, height, 0, 0)).filter(section -> Double.isFinite(height));
        }

        @Override
        public double area() {
            return width * height;
        }

        @Override
        public boolean contains(double x, double y) {
            return Math.max(Math.abs(2 * x / width), Math.abs(2 * y / height)) <= 1 + 1e-12;
        }
    }

    /** A pipe of any one section and metal that follows the orbit. The orbit need not be at its centre. */
    record Pipe(Section section, Optional<Metal> material) implements Chamber {
        @Override
        public Optional<Chamber> transposed() {
            return Optional.of(new Pipe(section.moved(point -> new Section.Point(point.y(), point.x())), material));
        }

        @Override
        public double reach(int side, double from, double to) {
            return section.reach(side, 0);
        }

        @Override
        public double height() {
            return section.height();
        }

        @Override
        public Optional<Section> crossSection() {
            return Optional.of(section);
        }
    }

    /** An elliptical or round pipe. */
    record Elliptical(double width, double height) implements Uniform {
        @Override
        public boolean isElliptical() {
            return true;
        }

        @Override
        public Optional<Chamber> transposed() {
            return Optional.of(new Elliptical(height, width));
        }

        @Override
        public Optional<Section> crossSection() {
            return Optional.of(Section.rounded(width, height, width / 2, height / 2));
        }

        @Override
        public double area() {
            return Math.PI / 4 * width * height;
        }

        @Override
        public boolean contains(double x, double y) {
            return Math.hypot(2 * x / width, 2 * y / height) <= 1 + 1e-12;
        }
    }
}
