/** Ranks through Open MPI, which is loaded only when a launcher has started the program. */
package org.bendlight.mpi;
