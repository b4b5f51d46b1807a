package org.bendlight.fdtd.view;

/** The charge on a grid's nodes. */
@FunctionalInterface
public interface NodeCharges {
    /** Takes ρ/ε0 from planes that are laid out as the fields are, as far as this rank owns them. It is collective. */
    void subtractFrom(double[][] divergence);
}
