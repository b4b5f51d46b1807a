/** Fields to start a run without a bunch: pulses, plane waves and noise. */
package org.bendlight.fdtd.source;
