package org.bendlight.io.lattice.line;

/** An element at one place in a line. It is reversed if the line has exchanged its ends. */
public record Occurrence(String name, Definition definition, boolean reversed) {}
