package org.bendlight.api.model;

import java.util.ArrayList;
import java.util.List;

/** The elements from s = 0 on, after an endless straight. Empty if the case has no beamline. */
public record Beamline(List<Element> elements) {
    public Beamline {
        elements = List.copyOf(elements);
    }

    /** The length without an infinite last drift. */
    public double finiteLength() {
        return elements.stream()
                .mapToDouble(Element::length)
                .filter(Double::isFinite)
                .sum();
    }

    /** Whether the last drift is infinite. */
    public boolean isEndless() {
        return elements.stream().anyMatch(element -> Double.isInfinite(element.length()));
    }

    /** Whether every bend lies in the horizontal plane, and the beam frame is never turned. */
    public boolean isPlanar() {
        return elements.stream()
                .allMatch(element -> element.rotation() == 0
                        && (element.curvature() == 0 || Math.abs(Math.sin(element.tilt())) < 1e-5));
    }

    /** The largest |1/ρ|; zero on a straight line. */
    public double largestCurvature() {
        return elements.stream()
                .mapToDouble(element -> Math.abs(element.curvature()))
                .max()
                .orElse(0);
    }

    /**
     * The orbit, seen from above if it is not planar, as the fewest stretches of constant curvature, without an infinite last drift. A solver that works from
     * these gives the same result however the elements are split.
     */
    public List<Arc> arcs() {
        List<Arc> arcs = new ArrayList<>();
        double s = 0;
        double roll = 0;
        for (Element element : elements) {
            double curvature = element.curvature() * Math.cos(roll + element.tilt());
            roll += element.rotation();
            if (element.length() == 0 || Double.isInfinite(element.length())) {
                continue;
            }
            int last = arcs.size() - 1;
            if (last >= 0 && sameCurvature(arcs.get(last).curvature(), curvature)) {
                Arc arc = arcs.get(last);
                arcs.set(last, new Arc(arc.start(), arc.length() + element.length(), arc.curvature()));
            } else {
                arcs.add(new Arc(s, element.length(), curvature));
            }
            s += element.length();
        }
        return arcs;
    }

    /** Allows for the rounding between a radius and the same radius found from length and angle. */
    private static boolean sameCurvature(double first, double second) {
        return Math.abs(first - second) <= 1e-13 * Math.abs(first);
    }

    /** A stretch of orbit from s = {@code start}; straight if the curvature is zero. */
    public record Arc(double start, double length, double curvature) {
        public double end() {
            return start + length;
        }
    }
}
