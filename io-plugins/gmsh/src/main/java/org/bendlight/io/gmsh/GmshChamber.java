package org.bendlight.io.gmsh;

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

    @Override
    public Chamber chamber() {
        MshReader file = new MshReader(settings.file());
        int[] used = Arrays.stream(file.corners.toArray()).distinct().sorted().toArray();
        file.x.transformValues(value -> settings.unit() * value);
        file.y.transformValues(value -> settings.unit() * value);
        double[] s = Arrays.stream(used).mapToDouble(file.x::get).toArray();
        double[] x = Arrays.stream(used).mapToDouble(file.y::get).toArray();
        file.corners.transformValues(node -> Arrays.binarySearch(used, node));
        return new Triangulation(s, x, file.corners.toArray())
                .chamber(new Survey(beamline).magnetEnds(), settings.height());
    }

    /** The vertices in metres, and three corners for each triangle. */
    private record Triangulation(double[] s, double[] x, int[] corners) {
        /** Mends the arrays in place, and refuses a mesh that does not suit the beamline. */
        Chamber chamber(double[] magnetEnds, double height) {
            snap(x, 0);
            snap(s, port(-1), port(1));
            snap(s, magnetEnds);
            for (int first = 0; first < corners.length; first += 3) {
                orient(first);
                requireOneSide(first, x, 0, "the orbit", "x = 0");
                for (double end : magnetEnds) {
                    requireOneSide(first, s, end, "the end of a magnet", "s = " + Dimension.LENGTH.format(end));
                }
            }
            Map<Integer, Integer> next = boundary();
            Wall lower = trace(next, -1);
            Wall upper = trace(next, 1);
            WallCheck.require(lower, "file", upper, "file");
            // Holes are walls too.
            for (int vertex : next.keySet()) {
                if (x[vertex] == 0 && s[vertex] != port(-1) && s[vertex] != port(1)) {
                    throw BadInputException.inFile(
                            "A wall touches the orbit at " + position(vertex) + ".", "Keep the orbit inside the mesh.");
                }
            }
            return new Chamber.Meshed(height, lower, upper, s, x, corners);
        }

        /** The least s for the side −1, and the greatest for 1. */
        private double port(int side) {
            return side * Arrays.stream(s).map(value -> side * value).max().orElseThrow();
        }

        private static void snap(double[] values, double... targets) {
            for (double target : targets) {
                Arrays.setAll(values, i -> Math.abs(values[i] - target) <= SNAP_DISTANCE ? target : values[i]);
            }
        }

        private void orient(int first) {
            int a = corners[first];
            int b = corners[first + 1];
            int c = corners[first + 2];
            double area = (s[b] - s[a]) * (x[c] - x[a]) - (x[b] - x[a]) * (s[c] - s[a]);
            if (area == 0) {
                throw BadInputException.inFile(
                        "The triangle at " + position(a) + " is flat.", "Mesh again, and check the unit.");
            }
            corners[first + 1] = area > 0 ? b : c;
            corners[first + 2] = area > 0 ? c : b;
        }

        private void requireOneSide(int first, double[] values, double line, String what, String where) {
            double a = values[corners[first]] - line;
            double b = values[corners[first + 1]] - line;
            double c = values[corners[first + 2]] - line;
            if (Math.min(a, Math.min(b, c)) < 0 && Math.max(a, Math.max(b, c)) > 0) {
                throw BadInputException.inFile(
                        "The triangle at " + position(corners[first]) + " straddles " + what + ".",
                        "Split the surface along the line " + where + " in Gmsh.");
            }
        }

        /** For each vertex on the boundary, the next one anticlockwise. */
        private Map<Integer, Integer> boundary() {
            TriangleMesh mesh;
            try {
                mesh = new TriangleMesh(s, x, corners, (from, to) -> Optional.empty());
            } catch (IllegalArgumentException e) {
                throw BadInputException.inFile(e.getMessage() + ".", "Mesh again, with surfaces that do not overlap.");
            }
            Map<Integer, Integer> next = new TreeMap<>();
            for (int face = 0; face < corners.length; face++) {
                if (mesh.neighbour(face) == TriangleMesh.NONE
                        && next.put(corners[face], corners[face - face % 3 + (face + 1) % 3]) != null) {
                    throw BadInputException.inFile(
                            "The boundary touches itself at " + position(corners[face]) + ".",
                            "Let neighbouring surfaces share their curves.");
                }
            }
            return next;
        }

        /** Follows the boundary from one port to the other: downstream along the lower wall, upstream along the upper. */
        private Wall trace(Map<Integer, Integer> next, int side) {
            double start = port(side);
            double end = port(-side);
            List<Integer> leaving = next.keySet().stream()
                    .filter(vertex -> s[vertex] == start && s[next.getOrDefault(vertex, vertex)] != start)
                    .toList();
            if (leaving.size() != 1 || side * x[leaving.get(0)] <= 0) {
                throw BadInputException.inFile(
                        "The mesh does not end in one port across the orbit at s = " + Dimension.LENGTH.format(start)
                                + ".",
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

        private String position(int vertex) {
            return "s = " + Dimension.LENGTH.format(s[vertex]) + ", x = " + Dimension.LENGTH.format(x[vertex]);
        }
    }
}
