/** OPAL's particle files, in H5hut and as text. */
package org.bendlight.io.h5hut;
