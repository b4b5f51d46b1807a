/**
 * What all lattice languages share. A {@link org.bendlight.io.lattice.line.Language} reads a file into a
 * {@link org.bendlight.io.lattice.line.Lattice}, and one of its lines is expanded. The language's
 * {@link org.bendlight.io.lattice.line.TypeTable} and rules translate each element into the entries that a case would give for it,
 * and the registry builds those.
 */
package org.bendlight.io.lattice.line;
