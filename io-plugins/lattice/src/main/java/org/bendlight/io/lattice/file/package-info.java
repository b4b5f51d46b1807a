/**
 * Lattice files of elegant and MAD-X. A reader parses one into a {@link org.bendlight.io.lattice.file.Lattice}, a translator turns each
 * element into the entries that a case would give for it, and {@link org.bendlight.io.lattice.file.Conversion} has those built.
 */
package org.bendlight.io.lattice.file;
