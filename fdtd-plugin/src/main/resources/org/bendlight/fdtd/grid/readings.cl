// Readings of whole fields, as FieldView takes them on the processor.

double2 times(double2 a, double2 b) {
    return (double2) (a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

// The sum of a field times a complex factor for each of its plane, column and row. `phases` has them in this order.
kernel void amplitude(GRID, PARTS, global const double *u, global const double2 *phases) {
    local double values[GROUP];
    double2 own = 0;
    FOR_OWN_CELLS(k, j, i) {
        own += u[place(g, k, j, i)] * times(phases[k], times(phases[g.planes + i], phases[g.planes + g.columns + j]));
    }
    leave(parts, largest, 0, own.x, values);
    leave(parts, largest, 1, own.y, values);
}

// The largest value of the first `count` fields.
kernel void peak(GRID, PARTS, FIELDS, int count) {
    local double values[GROUP];
    double own = 0;
    FOR_OWN_CELLS(k, j, i) {
        for (int field = 0; field < count; field++) own = fmax(own, fabs(FIELD(field)[place(g, k, j, i)]));
    }
    leave(parts, largest, 0, own, values);
}
