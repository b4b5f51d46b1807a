/** The search for the best values of some keys. Start reading at {@link org.bendlight.runtime.optimise.Optimisation}. */
package org.bendlight.runtime.optimise;
