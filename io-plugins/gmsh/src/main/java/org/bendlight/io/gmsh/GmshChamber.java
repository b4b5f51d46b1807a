package org.bendlight.io.gmsh;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bendlight.api.BadInputException;
import org.bendlight.api.ChamberShape;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.api.model.Wall;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.mesh.TriangleMesh;
import org.bendlight.mesh.plane.WallCheck;

/** A flat chamber from a triangle mesh whose first coordinate is s and whose second is x. All its boundary is wall. */
record GmshChamber(Settings settings, Beamline beamline) implements ChamberShape {
    /** A vertex this near the orbit, a magnet's end or a port lies on it, in metres. */
    private static final double SNAP_DISTANCE = 1e-8;

    record Settings(
            @Key(
                    "the mesh; it must have edges along the orbit and the magnet ends, and start and end on a line of constant s")
            Path file,

            @Key(value = "the length of one unit in the file, such as 1 mm", unit = Dimension.LENGTH, positive = true)
            double unit,

            @Key(value = "full size in y", unit = Dimension.LENGTH, positive = true)
            double height) {}

    @Inject
    GmshChamber {}

    @Override
    public Chamber chamber() {
        MshReader file = new MshReader(settings.file());
        int[] used = Arrays.stream(file.corners.toArray()).distinct().sorted().toArray();
        int[] corners = Arrays.stream(file.corners.toArray())
                .map(node -> Arrays.binarySearch(used, node))
                .toArray();
        double[] s = Arrays.stream(used)
                .mapToDouble(node -> settings.unit() * file.x.get(node))
                .toArray();
        double[] x = Arrays.stream(used)
                .mapToDouble(node -> settings.unit() * file.y.get(node))
                .toArray();
        double[] magnetEnds = new Survey(beamline).magnetEnds();
        snap(x, 0);
        snap(s, Arrays.stream(s).min().orElseThrow(), Arrays.stream(s).max().orElseThrow());
        snap(s, magnetEnds);
        for (int first = 0; first < corners.length; first += 3) {
            orient(corners, first, s, x);
            requireOneSide(corners, first, x, 0, s, x, "the orbit", "the line x = 0");
            for (double end : magnetEnds) {
                requireOneSide(
                        corners,
                        first,
                        s,
                        end,
                        s,
                        x,
                        "the end of a magnet",
                        "the line s = " + Dimension.LENGTH.format(end));
            }
        }
        Map<Integer, Integer> next = boundary(corners, s, x);
        Wall lower = trace(next, s, x, -1);
        Wall upper = trace(next, s, x, 1);
        WallCheck.require(lower, "file", upper, "file");
        requireNothingOnOrbit(next, s, x);
        return new Chamber.Meshed(settings.height(), lower, upper, s, x, corners);
    }

    private static void snap(double[] values, double... targets) {
        for (double target : targets) {
            Arrays.setAll(values, i -> Math.abs(values[i] - target) <= SNAP_DISTANCE ? target : values[i]);
        }
    }

    private static void orient(int[] corners, int first, double[] s, double[] x) {
        int a = corners[first];
        int b = corners[first + 1];
        int c = corners[first + 2];
        double area = (s[b] - s[a]) * (x[c] - x[a]) - (x[b] - x[a]) * (s[c] - s[a]);
        if (area == 0) {
            throw fault("The triangle at " + position(a, s, x) + " is flat.", "Mesh again, and check the unit.");
        }
        corners[first + 1] = area > 0 ? b : c;
        corners[first + 2] = area > 0 ? c : b;
    }

    private static void requireOneSide(
            int[] corners, int first, double[] values, double line, double[] s, double[] x, String what, String where) {
        double a = values[corners[first]] - line;
        double b = values[corners[first + 1]] - line;
        double c = values[corners[first + 2]] - line;
        if (Math.min(a, Math.min(b, c)) < 0 && Math.max(a, Math.max(b, c)) > 0) {
            throw fault(
                    "The triangle at " + position(corners[first], s, x) + " straddles " + what + ".",
                    "Split the surface along " + where + " in Gmsh.");
        }
    }

    /** For each vertex on the boundary, the next one anticlockwise. */
    private static Map<Integer, Integer> boundary(int[] corners, double[] s, double[] x) {
        TriangleMesh mesh;
        try {
            mesh = new TriangleMesh(s, x, corners, (from, to) -> Optional.empty());
        } catch (IllegalArgumentException e) {
            throw fault(e.getMessage() + ".", "Mesh again, with surfaces that do not overlap.");
        }
        Map<Integer, Integer> next = new TreeMap<>();
        for (int face = 0; face < corners.length; face++) {
            if (mesh.neighbour(face) == TriangleMesh.NONE
                    && next.put(corners[face], corners[face - face % 3 + (face + 1) % 3]) != null) {
                throw fault(
                        "The boundary touches itself at " + position(corners[face], s, x) + ".",
                        "Let neighbouring surfaces share their curves.");
            }
        }
        return next;
    }

    /** Follows the boundary from one port to the other: downstream along the lower wall, upstream along the upper. */
    private static Wall trace(Map<Integer, Integer> next, double[] s, double[] x, int side) {
        double start = side * Arrays.stream(s).map(value -> side * value).max().orElseThrow();
        double end = side * Arrays.stream(s).map(value -> side * value).min().orElseThrow();
        List<Integer> leaving = next.keySet().stream()
                .filter(vertex -> s[vertex] == start && s[next.getOrDefault(vertex, vertex)] != start)
                .toList();
        if (leaving.size() != 1 || side * x[leaving.get(0)] <= 0) {
            throw fault(
                    "The mesh does not end in one port across the orbit at s = " + Dimension.LENGTH.format(start) + ".",
                    "End it on a line of constant s, and let the surfaces share their curves along the orbit.");
        }
        List<PlanePoint> points = new ArrayList<>();
        int vertex = leaving.get(0);
        while (points.isEmpty() || (points.get(points.size() - 1).along() != end && points.size() <= next.size())) {
            points.add(new PlanePoint(s[vertex], x[vertex]));
            vertex = next.getOrDefault(vertex, vertex);
        }
        if (side > 0) {
            Collections.reverse(points);
        }
        return Wall.through(points);
    }

    /** Holes are walls too. */
    private static void requireNothingOnOrbit(Map<Integer, Integer> next, double[] s, double[] x) {
        next.forEach((vertex, after) -> {
            if (x[vertex] == 0
                    && s[vertex] != Arrays.stream(s).min().orElseThrow()
                    && s[vertex] != Arrays.stream(s).max().orElseThrow()) {
                throw fault(
                        "A wall touches the orbit at " + position(vertex, s, x) + ".",
                        "Keep the orbit inside the mesh.");
            }
        });
    }

    private static String position(int vertex, double[] s, double[] x) {
        return "s = " + Dimension.LENGTH.format(s[vertex]) + ", x = " + Dimension.LENGTH.format(x[vertex]);
    }

    private static BadInputException fault(String problem, String remedy) {
        return BadInputException.atKey("file", problem, remedy);
    }
}
