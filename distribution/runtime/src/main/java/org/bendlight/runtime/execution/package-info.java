/** Carries a wired case out: it runs the solver, collects the results and hands them to the writers. */
package org.bendlight.runtime.execution;
