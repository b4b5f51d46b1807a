/**
 * The one-dimensional model of CSR, which {@link org.bendlight.lw.csr1d.LineModel} states. {@link org.bendlight.lw.csr1d.RigidSolver}
 * applies it to a rigid bunch, and {@link org.bendlight.lw.csr1d.CsrEffect} to a tracked one. The other models of CSR share its plates and its limits.
 */
package org.bendlight.lw.csr1d;
