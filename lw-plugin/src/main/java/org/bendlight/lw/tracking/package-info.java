/**
 * The solver that moves particles through elements and lets effects kick them. It knows neither by name. Start at
 * {@link org.bendlight.lw.tracking.Tracker}, whose {@code run} is the algorithm. Each effect gets an
 * {@link org.bendlight.lw.tracking.EffectIntegrator}, and a {@link org.bendlight.lw.tracking.DiagnosticRecorder} serves the diagnostics.
 */
package org.bendlight.lw.tracking;
