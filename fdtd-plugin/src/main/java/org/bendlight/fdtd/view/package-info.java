/** The grid's fields as diagnostics read them, in SI units and whole across ranks, and the check of Gauss's law. */
package org.bendlight.fdtd.view;
