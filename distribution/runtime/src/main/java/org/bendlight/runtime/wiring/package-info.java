/** Puts the components of a case together, and checks that they fit each other. */
package org.bendlight.runtime.wiring;
