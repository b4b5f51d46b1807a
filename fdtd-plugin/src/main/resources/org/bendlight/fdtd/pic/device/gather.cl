// The fields at the particles' time, as the particles and the diagnostics of a bunch need them.

// Brings each field to the points of the gather, by three taps along each axis. A node has six values: E and H along z, x and y.
kernel void collocate(GRID, PATCH, FIELDS, constant double *all_taps, global double *values) {
    int n = get_global_id(0), field = get_global_id(1);
    if (n >= NODES) return;
    global const double *source = FIELD(field);
    constant double *taps = all_taps + 9 * field;
    double sum = 0;
    for (int tap = 0; tap < (AXES == 3 ? 27 : 9); tap++) {
        int up = AXES == 3 ? tap / 9 : 1;
        int k = z0 - g.shift + n / (rows * columns) + tap % 3 - 1;
        int i = x0 + n % columns + tap / 3 % 3 - 1;
        int j = y0 + n / columns % rows + up - 1;
        double weight = taps[tap % 3] * taps[3 + tap / 3 % 3] * taps[6 + up];
        if (weight != 0 && is_inside(g, k, j, i)) sum += weight * source[place(g, k, j, i)];
    }
    values[6L * n + (AXES == 2 && field == 2 ? 5 : field)] = sum;
}

// Ez and Ex in turn at some points, as in CentredFields.at. For each value, and for z, x and y, `stencils` has the first of
// six indices and then their weights.
kernel void interpolate(GRID, FIELDS, int count, global const double *stencils, global double *values) {
    int n = get_global_id(0);
    if (n >= count) return;
    global const double *source = FIELD(n % 2), *z = stencils + 21L * n, *x = z + 7, *y = x + 7;
    double sum = 0;
    for (int m = 0; m < 6 * 6 * 6; m++) {
        int k = (int) z[0] + m / 36, j = (int) y[0] + m / 6 % 6, i = (int) x[0] + m % 6;
        if (is_inside(g, k, j, i)) sum += z[1 + m / 36] * y[1 + m / 6 % 6] * x[1 + m % 6] * source[place(g, k, j, i)];
    }
    values[n] = sum;
}
