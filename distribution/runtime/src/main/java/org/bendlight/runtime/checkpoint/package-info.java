/** Saves the state of a run from time to time, and finds it again for {@code --resume}. */
package org.bendlight.runtime.checkpoint;
