/** Runs the variants of a case, compares each with a reference, and finds the order of convergence. Start reading at {@link org.bendlight.runtime.study.Study}. */
package org.bendlight.runtime.study;
