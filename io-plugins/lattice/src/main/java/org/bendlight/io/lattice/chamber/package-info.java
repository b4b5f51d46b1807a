/** The shapes and materials of chambers. */
package org.bendlight.io.lattice.chamber;
