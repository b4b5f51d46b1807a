/** Keeps the meaning of the cases and runs that an older release has stored. */
package org.bendlight.runtime.migration;
