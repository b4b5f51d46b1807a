/** The back ends {@code cpu} and {@code opencl}. The kernels themselves lie with the plugins that use them. */
package org.bendlight.opencl;
