package org.bendlight.lw.optics;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Particles;
import org.bendlight.api.tracking.ElementMap;

/**
 * The path of the bunch's centroid under the elements alone. Its curvature is the reference orbit's, plus the rate at which the centroid
 * turns in the beam frame. Where that adds nothing to speak of, the path has exactly the orbit's arcs.
 */
final class CentroidPath {
    /** Straight elements that follow each other count as bends if they turn the centroid by this angle in all. */
    private static final double LEAST_ANGLE = 2e-4;

    /** A bend keeps its design curvature if the path's is within this share of it. */
    private static final double LEAST_SHARE = 2e-3;

    /** In 1/m. Lattices hold switched-off magnets as bends far below this. */
    private static final double STRAIGHT = 1e-9;

    /** A thin magnet's kink is spread over this length behind it. The field does not depend on that, while it is short. */
    private static final double KINK = 1e-3;

    /** An element is cut into this many arcs if their curvatures differ by more than the share {@link #UNEVEN}. */
    private static final int PARTS = 4;

    private static final double UNEVEN = 0.2;

    /** A part of the path. {@code design} and {@code added} are curvatures as x + iy, which point away from the centre. */
    private record Piece(double length, Complex design, Complex added, double rotation) implements Element {
        @Override
        public double curvature() {
            double size = design.plus(added).abs();
            return size < STRAIGHT ? 0 : size;
        }

        @Override
        public double tilt() {
            return Math.atan2(design.im() + added.im(), design.re() + added.re());
        }

        /** Whether it is a straight element that turns the centroid. */
        boolean steers() {
            return design.abs() < STRAIGHT && added.abs() >= STRAIGHT;
        }

        Piece with(double length, Complex added) {
            return new Piece(length, design, added, rotation);
        }
    }

    private final TestParticles probe;
    private final List<Piece> pieces = new ArrayList<>();

    /** The turn by thin magnets since the last thick element. */
    private Complex kink = Complex.ZERO;

    private CentroidPath(Bunch bunch) {
        probe = new TestParticles(bunch.species(), bunch.energy().orElseThrow(), 1);
        probe.get(Particles.Coordinate.X)[0] = bunch.meanX();
        probe.get(Particles.Coordinate.Y)[0] = bunch.meanY();
    }

    /** With the energies of the design orbit. */
    static Orbit of(Lattice lattice, Bunch bunch, Orbit design) {
        CentroidPath path = new CentroidPath(bunch);
        lattice.stages().forEach(path::pass);
        path.straightenWeakSteering();
        return design.through(new Beamline(List.copyOf(path.pieces)));
    }

    /** By how much the centroid turns over a slice, with the sign of a curvature. Zero once the centroid has turned back. */
    private Complex turn(ElementMap map, double from, double to) {
        Complex before = direction();
        probe.advance(map, from, to);
        Complex turn = before.minus(direction());
        return Double.isFinite(turn.abs()) ? turn : Complex.ZERO;
    }

    private Complex direction() {
        Particles particle = probe.particles();
        double scale = particle.referenceMomentum() / particle.species().momentum(probe.energy(0));
        return new Complex(
                Math.asin(scale * particle.get(Particles.Coordinate.PX)[0]),
                Math.asin(scale * particle.get(Particles.Coordinate.PY)[0]));
    }

    private void pass(Lattice.Stage stage) {
        Element element = stage.element();
        ElementMap map = probe.tuned(stage.map());
        double length = element.length();
        Complex design = Complex.phasor(element.tilt()).times(element.curvature());
        if (length <= Lattice.SAME_PLACE) {
            Complex turn = turn(map, 0, length);
            kink = element.offOrbitField(probe.particles().referenceMomentum()).isPresent() ? kink.plus(turn) : kink;
            pieces.add(new Piece(length, design, Complex.ZERO, element.rotation()));
            return;
        }
        List<Complex> added = new ArrayList<>();
        for (int n = 1; n <= PARTS; n++) {
            added.add(turn(map, length * (n - 1) / PARTS, length * n / PARTS).times(PARTS / length));
        }
        Complex mean = added.stream().reduce(Complex.ZERO, Complex::plus).times(1.0 / PARTS);
        double allowed = UNEVEN * design.plus(mean).abs() + STRAIGHT;
        if (design.abs() >= STRAIGHT
                || added.stream().allMatch(part -> part.minus(mean).abs() <= allowed)) {
            add(new Piece(length, design, mean.abs() > LEAST_SHARE * design.abs() ? mean : Complex.ZERO, 0));
        } else {
            added.forEach(part -> add(new Piece(length / PARTS, design, part, 0)));
        }
        pieces.add(new Piece(0, Complex.ZERO, Complex.ZERO, element.rotation()));
    }

    private void add(Piece piece) {
        if (kink.abs() > LEAST_ANGLE) {
            double length = Math.min(KINK, piece.length() / PARTS);
            pieces.add(piece.with(length, piece.added().plus(kink.times(1 / length))));
            pieces.add(piece.with(piece.length() - length, piece.added()));
        } else {
            pieces.add(piece);
        }
        kink = Complex.ZERO;
    }

    /** Each arc costs steps, and a slightly misaligned linac has one in every quadrupole. */
    private void straightenWeakSteering() {
        for (int from = 0, to = 0; from < pieces.size(); from = ++to) {
            double angle = 0;
            for (;
                    to < pieces.size()
                            && (pieces.get(to).steers() || pieces.get(to).length() <= Lattice.SAME_PLACE);
                    to++) {
                angle += pieces.get(to).added().abs() * pieces.get(to).length();
            }
            if (angle <= LEAST_ANGLE) {
                pieces.subList(from, to).replaceAll(piece -> piece.with(piece.length(), Complex.ZERO));
            }
        }
    }
}
