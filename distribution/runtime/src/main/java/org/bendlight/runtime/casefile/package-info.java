/** Reads and writes case files, keeping each value's line for error messages. */
package org.bendlight.runtime.casefile;
