/** What a run is lent: its threads, memory and ranks, a voice, and word of an interruption. */
package org.bendlight.runtime.resources;
