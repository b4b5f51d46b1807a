package org.bendlight.api.model;

/** The conducting walls around the beam, with full sizes in metres. Later versions may add kinds. */
public interface Chamber {
    /** The largest distance from the orbit to the wall on one side (+1 or −1 in x), between two positions s. */
    double reach(int side, double from, double to);

    /** A chamber of one cross-section, centred on the orbit and following it. */
    interface Uniform extends Chamber {
        double width();

        double height();

        double area();

        /** Whether a point is inside or, to within rounding, on the wall. */
        boolean contains(double x, double y);

        @Override
        default double reach(int side, double from, double to) {
            return width() / 2;
        }
    }

    /** A rectangular pipe. */
    record Rectangular(double width, double height) implements Uniform {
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
        public double area() {
            return Math.PI / 4 * width * height;
        }

        @Override
        public boolean contains(double x, double y) {
            return Math.hypot(2 * x / width, 2 * y / height) <= 1 + 1e-12;
        }
    }
}
