package org.bendlight.fdtd.wall;

import org.bendlight.api.grid.GridSide;

/** Joins a side of the grid to the opposite one. */
public final class PeriodicSide implements GridSide.Periodic {}
