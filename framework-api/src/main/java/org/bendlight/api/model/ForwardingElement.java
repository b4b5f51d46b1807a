package org.bendlight.api.model;

import java.util.Optional;

/** A wrapper that describes itself as the element within it does. It gives its own {@link #map} and {@link #substitute}. */
public interface ForwardingElement extends Element {
    Element element();

    @Override
    default String name() {
        return element().name();
    }

    @Override
    default String description() {
        return element().description();
    }

    @Override
    default double length() {
        return element().length();
    }

    @Override
    default double curvature() {
        return element().curvature();
    }

    @Override
    default double tilt() {
        return element().tilt();
    }

    @Override
    default double rotation() {
        return element().rotation();
    }

    @Override
    default double k1() {
        return element().k1();
    }

    @Override
    default double e1() {
        return element().e1();
    }

    @Override
    default double e2() {
        return element().e2();
    }

    @Override
    default double voltage() {
        return element().voltage();
    }

    @Override
    default boolean isFieldFree() {
        return element().isFieldFree();
    }

    @Override
    default Optional<OffOrbitField> offOrbitField(double momentum) {
        return element().offOrbitField(momentum);
    }
}
