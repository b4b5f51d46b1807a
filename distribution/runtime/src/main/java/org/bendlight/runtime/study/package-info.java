/** Many runs of one case: comparisons of methods, scans of the physics, and searches for an optimum. */
package org.bendlight.runtime.study;
