package org.bendlight.api.model;

import java.util.List;
import java.util.Optional;

/**
 * The conducting walls around the beam, with full sizes in metres. A solver asks for the description that it can work with: a
 * {@link #crossSection}, {@link #flat} walls or a cavity's {@link #footprint}. A pipe of your own needs only the first, and
 * {@link #material} if it has one. The other answers follow from those.
 */
public interface Chamber {
    /** The outline of a pipe that has one all along the orbit. */
    default Optional<Section> crossSection() {
        return Optional.empty();
    }

    /** Empty for a perfect conductor. A chamber that has one is neither uniform nor flat, so no solver can overlook it. */
    default Optional<Metal> material() {
        return Optional.empty();
    }

    /** This chamber, if it is a perfectly conducting rectangle or ellipse with the orbit at its centre. */
    default Optional<Uniform> uniform() {
        return crossSection().filter(any -> material().isEmpty()).flatMap(Uniform::of);
    }

    /** This chamber, if it has a flat floor and ceiling that conduct perfectly, and side walls between them. */
    default Optional<Flat> flat() {
        return uniform().flatMap(Uniform::flat);
    }

    /** The outline from above, if this is a closed cavity. */
    default Optional<Footprint> footprint() {
        return Optional.empty();
    }

    /** The largest distance from the orbit to the wall on one side (+1 or −1 in x), between two positions s. */
    default double reach(int side, double from, double to) {
        return crossSection().map(section -> section.reach(side, 0)).orElse(Double.POSITIVE_INFINITY);
    }

    /** The largest distance from floor to ceiling; infinite if there are none. */
    default double height() {
        return crossSection().map(Section::height).orElse(Double.POSITIVE_INFINITY);
    }

    /** False for free space and endless plates, which {@link #height} tells apart. */
    default boolean hasSideWalls() {
        return true;
    }

    /** Whether there are no walls at all. */
    default boolean isFreeSpace() {
        return !hasSideWalls() && Double.isInfinite(height());
    }

    /** Whether it is {@link #uniform}, and a rectangle. */
    default boolean isRectangular() {
        return uniform().isPresent() && flat().isPresent();
    }

    /** Whether it is {@link #uniform}, and an ellipse. */
    default boolean isElliptical() {
        return uniform().isPresent() && flat().isEmpty();
    }

    /** Its mirror image with x and y exchanged, for a solver that bends only horizontally; empty if no chamber has that shape. */
    default Optional<Chamber> transposed() {
        if (isFreeSpace()) {
            return Optional.of(this);
        }
        return uniform()
                .<Chamber>map(pipe -> isRectangular()
                        ? new Rectangular(pipe.height(), pipe.width())
                        : new Elliptical(pipe.height(), pipe.width()))
                .or(() -> crossSection()
                        .map(section ->
                                new Pipe(section.moved(point -> new Section.Point(point.y(), point.x())), material())));
    }

    /** No walls at all. */
    record FreeSpace() implements Chamber {
        @Override
        public boolean hasSideWalls() {
            return false;
        }
    }

    /** Endless plates at y = ±height/2. */
    record Plates(double height) implements Chamber {
        @Override
        public boolean hasSideWalls() {
            return false;
        }
    }

    /** A cavity seen from above: a rectangle of these sizes along z and x, or the circle within it. It is centred on the origin. */
    record Footprint(double length, double width, boolean isRound) {}

    /** A closed box or cylinder that does not follow the orbit. In two dimensions its height is infinite. */
    record Cavity(Optional<Footprint> footprint, double height) implements Chamber {}

    /** A pipe of any one section and metal, with the orbit anywhere in it. Solvers take it by their methods for general sections. */
    record Pipe(Section section, Optional<Metal> material) implements Chamber {
        @Override
        public Optional<Section> crossSection() {
            return Optional.of(section);
        }

        @Override
        public Optional<Uniform> uniform() {
            return Optional.empty();
        }
    }

    /** A perfectly conducting rectangle or ellipse, centred on the orbit and following it. */
    sealed interface Uniform extends Chamber {
        private static Optional<Uniform> of(Section section) {
            double width = 2 * section.reach(1, 0);
            double height = 2 * section.reach(0, 1);
            if (section.isRectangle() && width == section.width() && height == section.height()) {
                return Optional.of(new Rectangular(width, height));
            }
            return Optional.<Uniform>of(new Elliptical(width, height))
                    .filter(ellipse -> ellipse.crossSection().equals(Optional.of(section)));
        }

        double width();

        double area();

        /** Whether a point is inside or, to within rounding, on the wall. */
        boolean contains(double x, double y);

        @Override
        default Optional<Uniform> uniform() {
            return Optional.of(this);
        }
    }

    /** A rectangular pipe. In two dimensions its height is infinite. */
    record Rectangular(double width, double height) implements Uniform, Flat {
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

    /** An elliptical or round pipe. */
    record Elliptical(double width, double height) implements Uniform {
        @Override
        public Optional<Flat> flat() {
            return Optional.empty();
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
            return Math.pow(2 * x / width, 2) + Math.pow(2 * y / height, 2) <= 1 + 2e-12;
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
        default Optional<Flat> flat() {
            return Optional.of(this);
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
}
