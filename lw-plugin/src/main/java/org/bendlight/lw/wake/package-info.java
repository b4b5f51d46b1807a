/**
 * Wakefields as effects: {@link org.bendlight.lw.wake.TableWake} from the tables of an element, and
 * {@link org.bendlight.lw.wake.ChamberWake} from a field solver for the chamber.
 */
package org.bendlight.lw.wake;
