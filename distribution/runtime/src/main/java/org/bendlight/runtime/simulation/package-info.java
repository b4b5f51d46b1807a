/** Takes one case from its file to its results. Start reading at {@link org.bendlight.runtime.simulation.Simulation}. */
package org.bendlight.runtime.simulation;
