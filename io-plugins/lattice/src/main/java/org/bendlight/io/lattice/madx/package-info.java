/** The language of MAD-X: its reader, values, sequences and commands, and the rules that its table {@code types.txt} names. */
package org.bendlight.io.lattice.madx;
