/** Linear algebra that EJML lacks: sparse complex symmetric factors, and symmetric eigenproblems. */
package org.bendlight.mesh.algebra;
