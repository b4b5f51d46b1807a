/** CSV: each table of a run, and a study's reference. */
package org.bendlight.io.formats.csv;
