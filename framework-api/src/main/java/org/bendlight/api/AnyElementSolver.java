package org.bendlight.api;

import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;

/**
 * A solver that gets the {@link Beamline} with its elements as they are, and must honour or refuse each. For all other solvers the
 * runtime puts in each element's {@link Element#substitute}, and tells the user what that leaves out.
 */
public interface AnyElementSolver extends Solver {}
