/**
 * The one-dimensional model of CSR. {@link org.bendlight.lw.csr.LineModel} states it, {@link org.bendlight.lw.csr.RigidBunch}
 * refines it to a tolerance, and the solver {@code csr-1d} at the plugin's root offers it.
 */
package org.bendlight.lw.csr;
