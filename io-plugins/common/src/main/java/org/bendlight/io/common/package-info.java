/** Bunches from files and for files, whatever the format. */
package org.bendlight.io.common;
