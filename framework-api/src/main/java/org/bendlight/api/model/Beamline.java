package org.bendlight.api.model;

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

    /** {@link Orbit#seenFromAbove}. A solver that works from these gives the same result however the elements are split. */
    public List<Survey.Arc> arcs() {
        return new Orbit(this).seenFromAbove();
    }
}
