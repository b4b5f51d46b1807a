/** Small helpers that both DG solvers use. */
package org.bendlight.dg.support;
