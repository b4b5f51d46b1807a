/** The way from a file's particles, in laboratory coordinates, to a bunch, and back. */
package org.bendlight.io.formats.bunch;
