/** Builds the components that a case names, with Guice, and checks that they fit each other. */
package org.bendlight.runtime.wiring;
