// The terms of a stage at one cell. CellCode writes the expressions that call these.

// A cell, with its own place and those of its neighbours. Beyond a periodic side, the neighbour is the cell at the other
// end, so a device keeps no periodic copies. Beyond any other side it is a place that holds zero.
typedef struct {
    int k, j, i;
    long at, left, right, below, above, behind, ahead;
} Cell;

int before(int n, int cells, int periodic) {
    return periodic && n == 0 ? cells - 1 : n - 1;
}

int after(int n, int cells, int periodic) {
    return periodic && n == cells - 1 ? 0 : n + 1;
}

Cell cell(Grid g, int k, int j, int i) {
    Cell c;
    c.k = k;
    c.j = j;
    c.i = i;
    c.at = place(g, k, j, i);
    c.left = place(g, k, j, before(i, g.columns, g.periodic_x));
    c.right = place(g, k, j, after(i, g.columns, g.periodic_x));
    c.below = place(g, k, before(j, g.rows, g.periodic_y), i);
    c.above = place(g, k, after(j, g.rows, g.periodic_y), i);
    c.behind = place(g, before(k, g.planes, g.periodic_z), j, i);
    c.ahead = place(g, after(k, g.planes, g.periodic_z), j, i);
    return c;
}

// The size of `direction` is 1, 2 or 3 along x, y or z, and its sign tells to which side the difference reaches.
// This and from_row have no branches, so that all loads of a kernel can be under way at once.
double difference(Cell c, global const double *u, int direction) {
    long next = direction > 0 ? c.right : c.left;
    long up = direction > 0 ? c.above : c.below;
    long on = direction > 0 ? c.ahead : c.behind;
    int squared = direction * direction;
    long across = squared < 2 ? next : up, other = squared < 5 ? across : on;
    return (direction > 0 ? 1.0 : -1.0) * (u[other] - u[c.at]);
}

double from_row(Cell c, int first_row, double value) {
    return (double) (c.j >= first_row) * value;
}

// What the absorbing layers leave of a difference, as in Stretching. For each index along the axis, `filter` has the gain,
// the decay, and its number among the `count` indices in a layer. `memory` is laid out as in Absorption.
double stretched(Grid g, Cell c, int first_row, int direction, double slope, global const double *filter, int count,
                 global double *memory) {
    int along = abs(direction);
    global const double *own = filter + 3 * (along == 1 ? c.i : along == 2 ? c.j : c.k);
    if (own[0] <= 0 || c.j < first_row) return slope;
    long n = (long) own[2];
    long at = along == 1 ? ((long) c.k * g.rows + c.j) * count + n
            : along == 2 ? ((long) c.k * count + n) * g.padded + c.i
            : (n * g.rows + c.j) * g.padded + c.i;
    double fresh = own[0] * slope, taken = fresh + memory[at];
    memory[at] = own[1] * taken + fresh;
    return slope - taken;
}
