/** What the writers share that ask a solver for a final bunch, a wake or an impedance. */
package org.bendlight.io.formats.export;
