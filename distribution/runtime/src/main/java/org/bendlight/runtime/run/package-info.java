/** What a run is lent: its threads, its output folder and its checkpoints, and the agreement among its ranks. */
package org.bendlight.runtime.run;
