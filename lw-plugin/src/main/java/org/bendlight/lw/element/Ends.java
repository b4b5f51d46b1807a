package org.bendlight.lw.element;

/** At which ends of an element something acts. */
enum Ends {
    BOTH,
    ENTRY,
    EXIT,
    NONE;

    boolean hasEntry() {
        return this == BOTH || this == ENTRY;
    }

    boolean hasExit() {
        return this == BOTH || this == EXIT;
    }
}
