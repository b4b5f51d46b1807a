// The stages of the explicit schemes. Neighbouring work items lie along x, so their loads and stores coalesce.

// A difference. The size of `direction` is 1, 2 or 3 along x, y or z, and its sign tells to which side it reaches.
#define SLOPE(s) global const double *s, int s##_direction, double s##_factor
#define SLOPE_AT(s, k, j, i) (s##_direction == 0 ? 0 : s##_factor * difference(g, s, s##_direction, k, j, i))

double difference(GRID, global const double *source, int direction, int k, int j, int i) {
    int side = direction > 0 ? 1 : -1, along = direction * side;
    long other = place(g, along == 3 ? k + side : k, along == 2 ? j + side : j, along == 1 ? i + side : i);
    return side * (source[other] - source[place(g, k, j, i)]);
}

// u = keep * u + m * (a + b) + factor * c
kernel void add(GRID, global double *u, global const double *weights, int from_plane, int from_row, int from_column,
                int first_row, int keep, SLOPE(a), SLOPE(b), global const double *c, double factor) {
    int i = from_column + get_global_id(0), j = from_row + get_global_id(1), k = from_plane + get_global_id(2);
    if (i >= g->columns) return;
    long at = place(g, k, j, i);
    double value = keep ? u[at] : 0;
    if (j >= first_row) {
        value += wall(g, weights, k, i) * (SLOPE_AT(a, k, j, i) + SLOPE_AT(b, k, j, i));
        if (factor != 0) value += factor * c[at];
    }
    u[at] = value;
}

// What the absorbing layers take from a difference, as in Stretching. Along its axis, only their cells get items.
kernel void absorb(GRID, global double *u, global const double *weights, int first_row, int width, SLOPE(a),
                   global const int *indices, global const double *gain, global const double *decay,
                   global double *memory) {
    int i = get_global_id(0), j = get_global_id(1), k = get_global_id(2), along = abs(a_direction);
    if (i >= width) return;
    long at = ((long) k * get_global_size(1) + j) * width + i;
    int depth = indices[along == 1 ? i : along == 2 ? j : k];
    i = along == 1 ? depth : i;
    j = along == 2 ? depth : j;
    k = along == 3 ? depth : k;
    if (j < first_row || i >= g->columns) return;
    double fresh = gain[depth] * SLOPE_AT(a, k, j, i), taken = fresh + memory[at];
    memory[at] = decay[depth] * taken + fresh;
    u[place(g, k, j, i)] -= wall(g, weights, k, i) * taken;
}

// JoinedFace.correct for one difference. A face can be a member of several virtual ones.
kernel void join(GRID, global double *u, global const double *weights, int first_row, SLOPE(a), int count,
                 global const int *starts, global const int *planes, global const int *columns,
                 global const double *shares, global const double *areas) {
    int face = get_global_id(0), j = get_global_id(1);
    if (face >= count || j < first_row) return;
    double whole = 0;
    for (int n = starts[face]; n < starts[face + 1]; n++) {
        whole += shares[n] * SLOPE_AT(a, planes[n], j, columns[n]);
    }
    for (int n = starts[face]; n < starts[face + 1]; n++) {
        double own = wall(g, weights, planes[n], columns[n]) * SLOPE_AT(a, planes[n], j, columns[n]);
        add_global(u + place(g, planes[n], j, columns[n]), shares[n] * (whole / areas[face] - own));
    }
}

// A point current has at most eight edges, and two of them may be the same.
kernel void scatter(GRID, global double *u, global const int *places, global const double *values, int count,
                    double factor) {
    for (int n = 0; get_global_id(0) == 0 && n < count; n++) {
        u[place(g, places[3 * n], places[3 * n + 1], places[3 * n + 2])] += factor * values[n];
    }
}

kernel void wrap_x(GRID, global double *u) {
    if (get_global_id(0) >= g->rows) return;
    global double *row = u + place(g, get_global_id(1), get_global_id(0), 0);
    row[-1] = row[g->columns - 1];
    row[g->columns] = row[0];
}

kernel void wrap_y(GRID, global double *u) {
    int i = (int) get_global_id(0) - 1, k = get_global_id(1);
    if (i > g->columns) return;
    u[place(g, k, -1, i)] = u[place(g, k, g->rows - 1, i)];
    u[place(g, k, g->rows, i)] = u[place(g, k, 0, i)];
}

kernel void wrap_z(GRID, global double *u) {
    int n = get_global_id(0);
    if (n >= g->length) return;
    u[slot(g, -1) * g->length + n] = u[slot(g, g->planes - 1) * g->length + n];
    u[slot(g, g->planes) * g->length + n] = u[slot(g, 0) * g->length + n];
}
