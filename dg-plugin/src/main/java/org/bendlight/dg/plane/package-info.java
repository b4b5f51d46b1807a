/**
 * Maxwell's equations for one vertical mode, by DG on the chamber's plan: the layout of elements, the operator in each
 * precision and on a device, and the beam's own field.
 */
package org.bendlight.dg.plane;
