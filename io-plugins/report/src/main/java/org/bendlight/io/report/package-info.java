/** Writes a run or a study as one HTML page, with its plots as SVG. */
package org.bendlight.io.report;
