package org.bendlight.api.capability;

import org.bendlight.api.BoundaryCondition;
import org.bendlight.api.model.Complex;

/** A wall with Leontovich's condition Es = −ζ·Z₀·Ht, such as a metal with a coating or roughness. Thread-safe. */
public interface ImpedanceWall extends BoundaryCondition {
    /**
     * ζ, the surface impedance over Z₀. Fields vary as exp(+ik(s − ct)), so a loss has Re ζ &gt; 0 and an inductance Im ζ &lt; 0. It must be
     * small, and causal: the same formula has to hold for Re k ≥ 0 and Im k ≥ 0, without a pole or a cut.
     */
    Complex surfaceImpedance(Complex k);
}
