/** The files of other programs, with a package for each format. {@code bunch}, {@code export} and {@code hdf5} hold what several share. */
package org.bendlight.io.formats;
