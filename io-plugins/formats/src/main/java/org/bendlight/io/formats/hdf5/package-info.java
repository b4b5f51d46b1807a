/** Reading and writing HDF5, for H5hut and openPMD. */
package org.bendlight.io.formats.hdf5;
