/** The plugin that lists the lattice languages and the chambers. */
package org.bendlight.io.lattice;
