/** Writes snapshots of fields as VTK XML files, for ParaView and its like. */
package org.bendlight.io.formats.vtk;
