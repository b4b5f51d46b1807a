/** Particles and fields in the HDF5 files of the H5hut library, with OPAL's names. */
package org.bendlight.io.formats.h5hut;
