/** What both solvers share on a device: the stages of any explicit stepper are recorded, and many fields take theirs in one launch. */
package org.bendlight.dg.device;
