/** Ocelot's wake table. */
package org.bendlight.io.formats.ocelot;
