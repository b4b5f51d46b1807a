/** The whole cycle on an OpenCL device. */
package org.bendlight.fdtd.pic.device;
