// Particles on a Yee grid, with shapes of the degree ORDER. The axes 0, 1 and 2 are z, x and y, of which there are AXES.
// Positions count cells from where the grid started, and each axis has a column of `capacity` values.
#define CLOUD GRID, int count, int capacity
#define COLUMN(array, axis, p) array[(long) (axis) * capacity + (p)]

// A box of nodes: its first one, and its sizes.
#define PATCH int z0, int y0, int x0, int planes, int rows, int columns
#define NODES (planes * rows * columns)
#define NODE(k, j, i) (((k) * rows + (j)) * columns + (i))
#define ORIGIN(axis) ((axis) == 0 ? z0 : (axis) == 1 ? x0 : y0)

double spline(double distance) {
    double d = fabs(distance), rim = fmax(0.0, 0.5 * (ORDER + 1) - d), core = fmax(0.0, 0.5 * (ORDER - 1) - d);
    return ORDER == 1 ? rim
         : ORDER == 2 ? (rim * rim - 3 * core * core) / 2
         : (rim * rim * rim - 4 * core * core * core) * (1.0 / 6);
}

int first_node(double position) {
    return (int) floor(position - 0.5 * (ORDER - 1));
}
