/** Writes each table of a run as CSV. */
package org.bendlight.io.formats.csv;
