/** What both DG solvers check before a run: the limits of a rigid, thin beam, and kernels for a device. */
package org.bendlight.dg.checks;
