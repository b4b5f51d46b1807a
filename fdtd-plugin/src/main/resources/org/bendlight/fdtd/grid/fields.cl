// Small changes to the fields, and small looks at them.

// A point current has at most eight edges along an axis, and two of them may be the same, so one item takes them all.
// `edges` has the axis, plane, row and column of each.
kernel void scatter(GRID, DRIVEN, global const int *edges, global const double *values, int count) {
    for (int n = 0; get_global_id(0) == 0 && n < count; n++) {
        global const int *edge = edges + 4 * n;
        double factor = DRIVEN_FACTOR(edge[0]);
        if (factor != 0) DRIVEN_ARRAY(edge[0])[place(g, edge[1], edge[2], edge[3])] += factor * values[n];
    }
}

kernel void set_plane(GRID, global double *u, int k, int lead, int count, global const double *values) {
    int n = get_global_id(0);
    if (n < count) u[plane_start(g, k) + lead + n] = values[n];
}

// Copies a box of cells of each field, one after the other, with x running fastest.
kernel void pack(GRID, FIELDS, int z0, int y0, int x0, int planes, int rows, int columns, global double *packed) {
    int n = get_global_id(0), field = get_global_id(1), cells = planes * rows * columns;
    if (n >= cells) return;
    packed[field * cells + n] = FIELD(field)[place(g, z0 + n / (rows * columns), y0 + n / columns % rows, x0 + n % columns)];
}
