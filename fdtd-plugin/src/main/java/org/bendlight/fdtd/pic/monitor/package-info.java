/** What diagnostics read from a run with a bunch: its particles along the orbit, and its wake. */
package org.bendlight.fdtd.pic.monitor;
