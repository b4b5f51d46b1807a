/** ASTRA's particle files and its wake table. */
package org.bendlight.io.formats.astra;
