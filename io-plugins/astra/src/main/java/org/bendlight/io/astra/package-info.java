/** ASTRA's particle files, and wake tables for ASTRA and Ocelot. */
package org.bendlight.io.astra;
