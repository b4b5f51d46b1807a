/** Reading and writing HDF5, for the H5hut and openPMD plugins. It has no components itself. */
package org.bendlight.io.hdf5;
