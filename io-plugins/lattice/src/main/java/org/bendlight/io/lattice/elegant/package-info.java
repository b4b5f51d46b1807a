/** The lattice language of elegant: its reader and calculator, and the rules that its table {@code types.txt} names. */
package org.bendlight.io.lattice.elegant;
