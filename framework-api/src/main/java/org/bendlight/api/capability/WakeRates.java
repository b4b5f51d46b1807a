package org.bendlight.api.capability;

import java.util.function.Supplier;

/** A solver that records the energy change per length along the beamline. */
public interface WakeRates {
    /** Asks for dE/ds in eV/m of the particles at z, each when it is at s. Positive is gain. */
    Supplier<Estimate> requestRate(double s, double[] z);
}
