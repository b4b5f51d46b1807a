/** SDDS files: elegant's bunches, any table, and impedances for elegant's ZLONGIT element. */
package org.bendlight.io.formats.sdds;
