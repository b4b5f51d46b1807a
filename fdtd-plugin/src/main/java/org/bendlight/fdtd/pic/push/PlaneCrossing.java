package org.bendlight.fdtd.pic.push;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Survey;

/**
 * Carries particles, forwards or backwards, from where they are at one time to a plane across the orbit. Only the magnets act on the
 * way, which is about as long as the bunch.
 *
 * <p>A particle passes every face that the orbit meets before the plane, and no other, however the face is tilted. So a plane at a
 * magnet's end sees the bunch outside the magnet, as in tracking. An instance serves one thread.
 */
public final class PlaneCrossing {
    /** In radians of bending or of betatron phase. */
    private static final double LONGEST_STEP = 0.02;

    /** In metres. A plane so near a magnet's end is at that end. */
    private static final double SAME_POSITION = 1e-9;

    /** After a step so short, in metres, Newton's method leaves only round-off. */
    private static final double LAST_STEP = 1e-8;

    /** A particle whose direction has a smaller share along the normal is not bound for the plane, and stays where it is. */
    private static final double GRAZING = 0.01;

    private static final int MOST_STEPS = 1000;

    /** Those of these limits that a kernel needs, by its names for them. */
    public static final Map<String, Number> LIMITS =
            Map.of("LAST_STEP", LAST_STEP, "GRAZING", GRAZING, "MOST_STEPS", MOST_STEPS);

    private final double s;
    private final Face plane;
    private final List<Magnet> magnets;
    private final double longest;

    /** Whether the particle is beyond each face, with entries and exits in turn. */
    private final boolean[] passed;

    private final double[] position = new double[3];
    private final double[] direction = new double[3];
    private double stiffness;
    private double path;

    /** For the plane at s, and particles within a radius of the orbit's point there. */
    public PlaneCrossing(Beamline beamline, Survey survey, double s, double radius) {
        this.s = s;
        plane = new Face(survey.toGlobal(s, 0), survey.heading(s));
        magnets = Magnet.of(beamline, 1).stream()
                .filter(magnet ->
                        magnet.isNear(plane.point().along(), plane.point().across(), radius))
                .toList();
        longest = LONGEST_STEP
                / magnets.stream()
                        .mapToDouble(magnet -> Math.abs(magnet.dipole()) + Math.sqrt(Math.abs(magnet.gradient())))
                        .max()
                        .orElse(0);
        passed = new boolean[2 * magnets.size()];
    }

    /**
     * Changes a particle's global position and unit direction, both as {x, y, z}, into those on the plane and in the plane's frame.
     *
     * @param momentum over the reference momentum
     * @return the length of the way, which is negative backwards
     */
    public double carry(double[] place, double[] heading, double momentum) {
        System.arraycopy(place, 0, position, 0, 3);
        System.arraycopy(heading, 0, direction, 0, 3);
        stiffness = momentum;
        path = 0;
        for (int face = 0; face < passed.length; face++) {
            passed[face] = face(face).beyond(position[2], position[0]) > 0;
        }
        for (int face = 0; face < passed.length; face++) {
            if (!passed[face] && isBeforePlane(face)) {
                cross(face);
            }
        }
        for (int face = passed.length - 1; face >= 0; face--) {
            if (passed[face] && !isBeforePlane(face)) {
                cross(face);
            }
        }
        flyTo(plane);
        place[0] = plane.across(position[2], position[0]);
        place[1] = position[1];
        place[2] = plane.beyond(position[2], position[0]);
        heading[0] = direction[0] * plane.cos() - direction[2] * plane.sin();
        heading[1] = direction[1];
        heading[2] = along(plane);
        return path;
    }

    /** For a kernel: the plane, the longest step and the number of magnets, and then each of these as the struct Magnet of moments.cl. */
    public DoubleStream packed() {
        DoubleStream.Builder numbers = DoubleStream.builder();
        plane.packed().forEach(numbers);
        numbers.add(longest).add(magnets.size());
        for (int n = 0; n < magnets.size(); n++) {
            Magnet magnet = magnets.get(n);
            DoubleStream.concat(magnet.entry().packed(), magnet.exit().packed()).forEach(numbers);
            numbers.add(isBeforePlane(2 * n) ? 1 : 0).add(isBeforePlane(2 * n + 1) ? 1 : 0);
            numbers.add(magnet.dipole()).add(magnet.gradient());
        }
        return numbers.build();
    }

    private Face face(int face) {
        return face % 2 == 0
                ? magnets.get(face / 2).entry()
                : magnets.get(face / 2).exit();
    }

    private boolean isBeforePlane(int face) {
        return face % 2 == 0
                ? magnets.get(face / 2).start() < s - SAME_POSITION
                : magnets.get(face / 2).end() < s + SAME_POSITION;
    }

    private double along(Face face) {
        return direction[2] * face.cos() + direction[0] * face.sin();
    }

    /** The fringe's field along the normal is y·∂Hy/∂n. */
    private void cross(int number) {
        Face face = face(number);
        flyTo(face);
        int sign = (number % 2 == 0) == passed[number] ? -1 : 1;
        double fringe = sign * magnets.get(number / 2).dipole() * position[1] / Math.max(GRAZING, along(face));
        turn(fringe * face.sin(), 0, fringe * face.cos());
        passed[number] = !passed[number];
    }

    /** Newton's method, with each of its steps a drift, a turn and a drift. */
    private void flyTo(Face face) {
        for (int step = 0; step < MOST_STEPS && along(face) > GRAZING; step++) {
            double beyond = face.beyond(position[2], position[0]);

            double length = Math.max(-longest, Math.min(longest, -beyond / along(face)));
            drift(length / 2);
            for (int n = 0; n < magnets.size(); n++) {
                if (passed[2 * n] != passed[2 * n + 1]) {
                    bend(magnets.get(n), passed[2 * n] ? length : -length);
                }
            }
            drift(length / 2);
            if (Math.abs(length) < LAST_STEP) {
                return;
            }
        }
    }

    private void drift(double length) {
        for (int axis = 0; axis < 3; axis++) {
            position[axis] += length * direction[axis];
        }
        path += length;
    }

    private void bend(Magnet magnet, double length) {
        Face entry = magnet.entry();
        double level = length * magnet.gradient() * position[1];
        turn(
                level * entry.cos(),
                length * (magnet.dipole() + magnet.gradient() * entry.across(position[2], position[0])),
                -level * entry.sin());
    }

    /** Boris's rotation, for the integral of the field along a step. The vector t·(x, y, z) has the tangent of half the angle, and sine·(x, y, z) its sine. */
    private void turn(double x, double y, double z) {
        double angleSquared = (x * x + y * y + z * z) / (stiffness * stiffness);
        double t = (1 + angleSquared / 12) / (2 * stiffness);
        double sine = 2 * t / (1 + t * t * (x * x + y * y + z * z));
        double midX = direction[0] + t * (direction[1] * z - direction[2] * y);
        double midY = direction[1] + t * (direction[2] * x - direction[0] * z);
        double midZ = direction[2] + t * (direction[0] * y - direction[1] * x);
        direction[0] += sine * (midY * z - midZ * y);
        direction[1] += sine * (midZ * x - midX * z);
        direction[2] += sine * (midX * y - midY * x);
    }
}
