// The residual of Gauss's law, as GaussLaw finds it on the processor. The axes 0, 1 and 2 are z, x and y.

#define OWN_CELL cell(g, get_global_id(2), get_global_id(1), get_global_id(0))

long lower(Cell c, int axis) {
    return axis == 0 ? c.behind : axis == 1 ? c.left : c.below;
}

// One pass of WideDifferences.filteredAlongItself.
kernel void filter_along(GRID, int axis, double own, global const double *f, double factor, global const double *sum,
                         global double *u) {
    if (get_global_id(0) >= g.columns) return;
    Cell c = OWN_CELL;
    long upper = axis == 0 ? c.ahead : axis == 1 ? c.right : c.above;
    u[c.at] = own * f[c.at] + factor * (sum[upper] - 2 * sum[c.at] + sum[lower(c, axis)]);
}

// Adds the derivative of a field along its own axis. NaN marks the nodes that touch a wall.
kernel void add_derivative(GRID, int axis, double size, global const double *u, global double *residual) {
    if (get_global_id(0) >= g.columns) return;
    Cell c = OWN_CELL;
    int k = axis == 0 ? before(c.k, g.planes, g.periodic_z) : c.k, i = axis == 1 ? before(c.i, g.columns, g.periodic_x) : c.i;
    double high = WALL(axis, c.k, c.i), low = k < 0 || i < 0 ? 0 : WALL(axis, k, i);
    residual[c.at] += high * low == 0 ? NAN : (u[c.at] / high - u[lower(c, axis)] / low) / size;
}

// The largest difference of two arrays in a box of cells.
kernel void largest_change(GRID, PARTS, int z0, int y0, int x0, int z1, int y1, int x1, global const double *now,
                           global const double *first) {
    local double values[GROUP];
    double own = 0;
    FOR_OWN_CELLS(k, j, i) {
        long at = place(g, k, j, i);
        if (k >= z0 && k < z1 && j >= y0 && j < y1 && i >= x0 && i < x1) own = fmax(own, fabs(now[at] - first[at]));
    }
    leave(parts, largest, 0, own, values);
}
