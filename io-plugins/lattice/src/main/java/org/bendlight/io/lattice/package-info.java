/** The shapes and materials of chambers. Lattice files are in {@code file}. */
package org.bendlight.io.lattice;
