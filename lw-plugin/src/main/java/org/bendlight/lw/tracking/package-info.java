/**
 * The solver that moves particles through elements and lets effects kick them. It knows neither by name. Start at
 * {@link org.bendlight.lw.tracking.Tracker}, whose {@code run} is the algorithm.
 */
package org.bendlight.lw.tracking;
