// OpenCL 1.2 has no atomic sum of doubles. Few faces are joined, and at most a handful meet, so this loop seldom repeats.
// The first guess of the sum is zero, since a plain read would race with the other items' exchanges.
void add_atomically(global double *sum, double value) {
    long seen = 0, expected;
    do {
        expected = seen;
        seen = atom_cmpxchg((volatile global long *) sum, expected, as_long(as_double(expected) + value));
    } while (seen != expected);
}

// JoinedFace.correct for the virtual faces of several stages. A face can be a member of several virtual ones.
// DeviceJoins defines PARAMETERS, and for the number `stage` its TARGET and FIRST_ROW, and its FLUX and WEIGHT at the cell `c`.
kernel void join(GRID, int count, global const int *stages, global const int *starts, global const int *planes,
                 global const int *columns, global const double *shares, global const double *areas, PARAMETERS) {
    int face = get_global_id(0), j = get_global_id(1);
    if (face >= count) return;
    int stage = stages[face];
    if (j < FIRST_ROW) return;
    double whole = 0;
    for (int n = starts[face]; n < starts[face + 1]; n++) {
        Cell c = cell(g, planes[n], j, columns[n]);
        whole += shares[n] * FLUX;
    }
    for (int n = starts[face]; n < starts[face + 1]; n++) {
        Cell c = cell(g, planes[n], j, columns[n]);
        add_atomically(TARGET + c.at, shares[n] * (whole / areas[face] - WEIGHT * FLUX));
    }
}
