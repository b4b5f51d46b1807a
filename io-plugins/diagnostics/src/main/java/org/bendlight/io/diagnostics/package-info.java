/**
 * The diagnostics that serve any solver. Each asks for a capability, and turns what it reads into tables and headline
 * numbers.
 */
package org.bendlight.io.diagnostics;
