/**
 * Where a run computes: MPI ranks and OpenCL devices as plugins see them, and how planes and particles are shared
 * among ranks.
 */
package org.bendlight.api.parallel;
