/** Puts the components of a case together, and checks that they fit each other. Start reading at {@link org.bendlight.runtime.wiring.Wiring}. */
package org.bendlight.runtime.wiring;
