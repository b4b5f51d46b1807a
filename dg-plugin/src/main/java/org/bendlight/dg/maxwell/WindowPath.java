package org.bendlight.dg.maxwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.api.model.Wall;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Samples;

/** Where a run starts and ends, and the window that it needs around the bunch. Time is the position of its centre. */
final class WindowPath {
    /** The bunch ends where its density falls below this share: 6 rms lengths for a Gaussian. */
    private static final double NEGLIGIBLE = 1.5e-8;

    private final Beamline beamline;
    final Chamber.Flat chamber;
    final Survey survey;
    final LineDensity density;

    /** The end of the beamline, where each witness stops. */
    final double length;

    /** When the run starts, with the whole bunch still in the uniform pipe. */
    final double start;

    /** When the last witness has passed the end. */
    final double end;

    /** About the largest angle to the orbit of the waves that reach a witness. */
    final double angle;

    private final double extent;
    private final double head;
    private final double tail;
    private final double shortcut;
    private final boolean windowed;
    private final LightCone cone;

    /** A course for witnesses from {@code tail} behind the centre to {@code head} before it. */
    WindowPath(
            Beamline beamline, Chamber.Flat chamber, LineDensity density, double tail, double head, boolean windowed) {
        this.beamline = beamline;
        this.chamber = chamber;
        this.density = density;
        this.windowed = windowed;
        survey = new Survey(beamline);
        length = beamline.finiteLength();
        extent = density.extent(NEGLIGIBLE);
        this.tail = Math.max(tail, extent);
        this.head = Math.max(head, extent);
        double firstCorner = walls().filter(wall -> !wall.pieces().isEmpty())
                .flatMap(wall -> wall.trace().stream())
                .mapToDouble(PlanePoint::along)
                .reduce(0, Math::min);
        start = firstCorner - extent - density.rms();
        end = length + Math.max(0, tail);
        shortcut = shortcut(beamline, chamber);
        double widest = Math.max(this.head, this.tail) + margin(ModeSum.MAX_LEVEL) + 2 * leg();
        cone = new LightCone(survey, chamber, length, start, end, widest);
        // An echo from a wall at distance b, at an angle θ, arrives about b·θ late.
        double[] lower = RadiationLead.reaches(chamber, -1, length, 100);
        double[] upper = RadiationLead.reaches(chamber, 1, length, 100);
        double gap = IntStream.range(0, lower.length)
                .mapToDouble(i -> Math.min(lower[i], upper[i]))
                .average()
                .orElseThrow();
        angle = Math.max(1.3 * turn(beamline, chamber), (this.tail + 2 * density.rms()) / gap);
    }

    /** About the largest angle between radiation and the orbit: all its turns, unless the wall comes first. */
    private static double turn(Beamline beamline, Chamber.Flat chamber) {
        double width =
                Math.max(chamber.reach(-1, 0, beamline.finiteLength()), chamber.reach(1, 0, beamline.finiteLength()));
        return Math.min(
                beamline.arcs().stream()
                        .mapToDouble(arc -> Math.abs(arc.length() * arc.curvature()))
                        .sum(),
                Math.sqrt(2 * width * beamline.largestCurvature()));
    }

    static double shortcut(Beamline beamline, Chamber.Flat chamber) {
        return RadiationLead.of(beamline, chamber, turn(beamline, chamber));
    }

    private Stream<Wall> walls() {
        return Stream.of(chamber.lower(), chamber.upper());
    }

    /** Whether this is a straight, uniform pipe. */
    boolean isPlainPipe() {
        return beamline.largestCurvature() == 0
                && walls().allMatch(wall -> wall.pieces().isEmpty());
    }

    /** The most that the window reaches before the centre. It widens with the level, so that refinement judges it too. */
    double ahead(int level) {
        return windowed ? head + margin(level) : Double.POSITIVE_INFINITY;
    }

    double behind(int level) {
        return windowed ? tail + density.rms() + margin(level) : Double.POSITIVE_INFINITY;
    }

    /** Where the window ends in front: within {@link #ahead}, and no farther than a field can have come by this time. */
    double front(double time, int level) {
        double reached = head + cone.lead(time) + level * density.rms();
        return time + (windowed ? Math.min(ahead(level), reached) : ahead(level));
    }

    /** Where it ends behind if only the witnesses count: within {@link #behind}, and no farther than a field that can still catch one. */
    double rear(double time, int level) {
        double catching = tail + cone.lag(time) + (1 + level) * density.rms();
        return time - (windowed ? Math.min(behind(level), catching) : behind(level));
    }

    /** The mean length from {@link #rear} to {@link #front}, over that of the longest window. */
    double shareInUse(int level) {
        return windowed
                ? Arrays.stream(Samples.between(start, end, 50).values())
                                .map(time -> front(time, level) - rear(time, level))
                                .average()
                                .orElseThrow()
                        / (ahead(level) + behind(level))
                : 1;
    }

    private double margin(int level) {
        return shortcut * (1 + 0.25 * level) + level * density.rms();
    }

    /** The window moves this far at a time. */
    double leg() {
        return density.rms();
    }

    /** The mesh ends far enough out that no echo from there reaches a witness. */
    PlaneDiscretization.Problem problem(double alpha, double reflection, double tolerance, int level) {
        double clearance = margin(level) + 2 * density.rms();
        double from = start - tail - clearance;
        double to = length + Math.max(head, (extent + tail) / 2) + clearance;
        double window = ahead(level) + behind(level) + leg();
        return new PlaneDiscretization.Problem(
                survey, chamber, density, reflection, alpha, from, to, window, angle, tolerance);
    }

    /** The orbit and the walls in global coordinates. */
    Snapshot drawing() {
        double overhang = Math.max(extent, length / 50);
        List<Snapshot.Line> lines = List.of(
                line("orbit", List.of(new PlanePoint(-overhang, 0), new PlanePoint(length + overhang, 0))),
                line("wall", chamber.lower().trace(-overhang, length + overhang)),
                line("wall", chamber.upper().trace(-overhang, length + overhang)));
        return new Snapshot(
                "layout", "The chamber and the orbit, seen from above", new Snapshot.Lines(lines), List.of());
    }

    private Snapshot.Line line(String label, List<PlanePoint> corners) {
        List<PlanePoint> points = new ArrayList<>();
        for (int i = 1; i < corners.size(); i++) {
            int pieces = 1 + (int) Math.min(1000, 500 * corners.get(i - 1).distance(corners.get(i)) / length);
            for (int j = i == 1 ? 0 : 1; j <= pieces; j++) {
                PlanePoint point = corners.get(i - 1).towards(corners.get(i), (double) j / pieces);
                points.add(survey.toGlobal(point.along(), point.across()));
            }
        }
        return new Snapshot.Line(
                label,
                points.stream().mapToDouble(PlanePoint::along).toArray(),
                points.stream().mapToDouble(PlanePoint::across).toArray());
    }
}
