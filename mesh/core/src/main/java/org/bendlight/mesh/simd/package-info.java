/** What the loops of all plugins need on top of the Vector API. */
package org.bendlight.mesh.simd;
