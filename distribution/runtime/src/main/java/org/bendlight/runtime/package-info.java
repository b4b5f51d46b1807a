/**
 * Takes a case from its file to its results. {@link org.bendlight.runtime.Simulation} is the entry, and the packages
 * below are its steps. None of this is for plugins.
 */
package org.bendlight.runtime;
