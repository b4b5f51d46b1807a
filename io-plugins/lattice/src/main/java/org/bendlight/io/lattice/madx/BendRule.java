package org.bendlight.io.lattice.madx;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.io.lattice.line.Definition;
import org.bendlight.io.lattice.line.Needed;
import org.bendlight.io.lattice.line.Occurrence;
import org.bendlight.io.lattice.line.SharedRules;
import org.bendlight.io.lattice.line.SharedRules.Face;
import org.bendlight.io.lattice.line.Translation;

/** The dipoles of MAD-X. A DIPEDGE joins the bend whose pole face it is, and one that has none acts by itself. */
final class BendRule {
    private BendRule() {}

    static void bend(Translation element) {
        double angle = element.number("angle");
        double length = element.length();
        double k0 = element.number("k0");
        double k1 = element.number("k1");
        double k2 = element.number("k2");
        double fint = element.number("fint");
        Face entry = face(element, 1, "kill_ent_fringe", fint);
        Face exit = face(element, 2, "kill_exi_fringe", element.number("fintx") < 0 ? fint : element.number("fintx"));
        if (angle == 0) {
            double[] normal = {k0 * length, k1 * length, k2 * length};
            SharedRules.straight(element, normal, new double[] {0, element.number("k1s") * length});
            if (k0 != 0) {
                element.refuse(Needed.BY_ALL, "has a field K0, but no ANGLE that says where its orbit goes");
            }
            return;
        }
        double error = k0 / (angle / length) - 1;
        double wedge = element.is("RBEND") ? angle / 2 : 0;
        SharedRules.bend(element, joined(element, entry, -1, wedge), joined(element, exit, 1, wedge), wedge)
                .with("k1", k1)
                .with("k2", k2)
                // Files repeat the curvature as K0 with a few digits, or as the angle over the chord.
                .with("field-error", k0 == 0 || Math.abs(error) < 1e-7 ? 0 : error);
    }

    private static Face face(Translation element, int end, String kill, double fint) {
        return new Face(
                !element.isOn(kill),
                element.number("e" + end),
                element.number("hgap") * fint,
                element.number("h" + end));
    }

    /** A face that also gives the kick h·tan(e1) of the DIPEDGE in one direction, if there is one, and has its fringe. */
    private static Face joined(Translation bend, Face face, int direction, double wedge) {
        int index = neighbour(bend.line, bend.index, direction);
        if (index < 0 || !bend.line.get(index).definition().is("DIPEDGE") || bendOf(bend.line, index) != bend.index) {
            return face;
        }
        Definition edge = bend.line.get(index).definition();
        double ratio = edge.get("h") / (bend.number("angle") / bend.length());
        double own = face.present() ? Math.tan(face.angle() + wedge) : 0;
        return new Face(
                true,
                Math.atan(own + ratio * Math.tan(edge.get("e1"))) - wedge,
                (face.present() ? face.fringe() : 0) + ratio * ratio * edge.get("hgap") * edge.get("fint"),
                face.curvature());
    }

    /** Without a bend, a DIPEDGE is a linear lens. Its fringe turns the face by ψ in the vertical plane. */
    static void edge(Translation element) {
        double h = element.number("h");
        double e1 = element.number("e1");
        double psi = 2
                * h
                * element.number("hgap")
                * element.number("fint")
                * (1 + Math.pow(Math.sin(e1), 2))
                / Math.cos(e1);
        element.passOver("entrance");
        if (h != 0 && bendOf(element.line, element.index) < 0) {
            SharedRules.matrix(element, Map.of("21", h * Math.tan(e1), "43", -h * Math.tan(e1 - psi)));
        }
    }

    /** The index of the next element in one direction that is more than a marker; −1 if there is none. */
    private static int neighbour(List<Occurrence> line, int index, int direction) {
        for (int i = index + direction; i >= 0 && i < line.size(); i += direction) {
            if (!line.get(i).definition().type().isPassive()
                    || line.get(i).definition().get("l") != 0) {
                return i;
            }
        }
        return -1;
    }

    /** A DIPEDGE between two bends ends the first. It belongs to no bend that is tilted or displaced otherwise. */
    private static int bendOf(List<Occurrence> line, int edge) {
        Definition face = line.get(edge).definition();
        return IntStream.of(neighbour(line, edge, -1), neighbour(line, edge, 1))
                .filter(i -> i >= 0 && line.get(i).definition().isBend())
                .filter(i -> Stream.of("tilt", "dx", "dy", "ds", "dpsi")
                        .allMatch(key -> Math.abs(
                                        face.get(key) - line.get(i).definition().get(key))
                                <= 1e-9))
                .findFirst()
                .orElse(-1);
    }
}
