/**
 * Steppers for a linear equation, in time or along s: explicit, implicit and exact. Each sees only numbered registers.
 */
package org.bendlight.dg.stepper;
