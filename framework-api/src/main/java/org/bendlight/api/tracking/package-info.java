/**
 * What elements and effects give a solver that tracks particles. An element's {@link org.bendlight.api.tracking.ElementMap} moves
 * each particle on its own, and an {@link org.bendlight.api.tracking.Effect} kicks them by what the whole bunch does. One that works with
 * potentials does so through a {@link org.bendlight.api.tracking.CanonicalAction}.
 */
package org.bendlight.api.tracking;
