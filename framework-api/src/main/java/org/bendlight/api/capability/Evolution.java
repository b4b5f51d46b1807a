package org.bendlight.api.capability;

import org.bendlight.api.TimeStepper;

/**
 * A discretized equation together with its state. Each sub-interface is one way for a {@link TimeStepper} to advance
 * it.
 */
public interface Evolution {}
