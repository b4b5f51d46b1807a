/** Tells whether a study varies its physics, and draws the headlines against what it varies. */
package org.bendlight.runtime.scan;
