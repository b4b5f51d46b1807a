package org.bendlight.api;

import org.bendlight.api.capability.Bunch;

/** What drives the fields. A solver or diagnostic asks for a sub-interface, such as {@link Bunch}. */
public interface Source {}
