/**
 * The inner loops of the element maps. Each vector loop stands beside a plain twin with the same operations in the same order, so
 * both give the same bits, and {@link org.bendlight.lw.kernel.Lanes} may hand any particle to either.
 */
package org.bendlight.lw.kernel;
