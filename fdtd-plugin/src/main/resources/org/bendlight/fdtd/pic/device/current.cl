// The particles' current by Esirkepov's method, as fluxes: the weight that passes along each edge of a patch in one step.
// They have a block of NODES values for each axis.
//
// Sorted particles share their nodes, so atomic sums of single particles would wait for each other. A work item therefore adds up
// a run of them in its own registers, on a window of nodes. The windows then meet in 64-bit fixed point, since every device
// adds integers atomically in one instruction, where doubles need a loop of compare-and-swap.

// The nodes of a window along each axis. That is room for the particles of one cell, and for a move of one more.
#define SPAN (ORDER + 3)

// A window stays in registers only if all loops over it are unrolled, and all functions that take it are inlined.
#define INLINE __attribute__((always_inline))
#define FOR_SPAN(n) _Pragma("unroll") for (int n = 0; n < SPAN; n++)
#define FOR_AXES(a) _Pragma("unroll") for (int a = 0; a < AXES; a++)

// The shape of a move along one axis on one node: its mean and change, and the weight that passes upwards beyond the node.
typedef struct {
    double mean, change, passed;
} Shape;

// The fluxes on one row of a window, by axis, plane and column. `corner` is the window's first node in the patch.
typedef struct {
    int corner[3];
    double flux[AXES][SPAN][SPAN];
} Window;

// Positions count from the window's first node.
INLINE void decompose(double from, double to, Shape *shapes) {
    int last = first_node(fmax(from, to)) + ORDER;
    double passed = 0;
    FOR_SPAN(n) {
        double before = spline(from - n), after = spline(to - n);
        passed -= after - before;
        shapes[n].mean = 0.5 * (before + after);
        shapes[n].change = after - before;
        shapes[n].passed = n < last ? passed : 0.0;
    }
}

// The mean over a move of the product of two shapes.
double across(Shape a, Shape b) {
    return a.mean * b.mean + a.change * b.change * (1.0 / 12);
}

INLINE bool holds(const Window *window, const double *from, const double *to) {
    bool inside = true;
    FOR_AXES(a) {
        inside = inside && first_node(fmin(from[a], to[a])) >= window->corner[a]
            && first_node(fmax(from[a], to[a])) + ORDER < window->corner[a] + SPAN;
    }
    return inside;
}

INLINE void add_move(Window *window, int row, const double *from, const double *to, double weight) {
    Shape z[SPAN], x[SPAN], y = {1, 0, 0};
#if AXES == 3
    Shape rows[SPAN];
    decompose(from[2] - window->corner[2], to[2] - window->corner[2], rows);
    FOR_SPAN(j) {
        if (j == row) y = rows[j];
    }
    if (y.mean == 0 && y.passed == 0) return;
#endif
    decompose(from[0] - window->corner[0], to[0] - window->corner[0], z);
    decompose(from[1] - window->corner[1], to[1] - window->corner[1], x);
    FOR_SPAN(k) {
        FOR_SPAN(i) {
            // Nothing passes beyond the last node, and leaving that out saves registers.
            if (k < SPAN - 1) window->flux[0][k][i] += weight * z[k].passed * across(x[i], y);
            if (i < SPAN - 1) window->flux[1][k][i] += weight * x[i].passed * across(z[k], y);
#if AXES == 3
            window->flux[2][k][i] += weight * y.passed * across(z[k], x[i]);
#endif
        }
    }
}

// Moves a window's fluxes to the patch. It may reach beyond that, but holds exact zeros where no particle has been.
INLINE void empty(Window *window, int row, int planes, int rows, int columns, global long *sums) {
    FOR_AXES(a) {
        FOR_SPAN(k) {
            FOR_SPAN(i) {
                long flux = convert_long_rte(window->flux[a][k][i]);
                int node = NODE(window->corner[0] + k, window->corner[2] + row, window->corner[1] + i);
                if (flux != 0) atom_add((volatile global long *) (sums + (long) a * NODES + node), flux);
                window->flux[a][k][i] = 0;
            }
        }
    }
}

// An item takes RUN consecutive particles, and in three dimensions one row of their window. A weight of 1 counts `scale` in `sums`.
kernel void deposit(CLOUD, PATCH, global const double *positions, global const double *moved,
                    global const double *weights, int weighted, int pieces, double scale, global long *sums) {
    long start = (long) get_global_id(0) * RUN, end = min((long) count, start + RUN);
    int row = get_global_id(1);
    if (start >= end) return;
    Window window = {{0}};
    FOR_AXES(a) {
        double least = COLUMN(positions, a, start);
        for (long p = start; p < end; p++) least = fmin(least, fmin(COLUMN(positions, a, p), COLUMN(moved, a, p)));
        window.corner[a] = first_node(least - ORIGIN(a));
    }
    for (long p = start; p < end; p++) {
        double weight = weighted ? scale * weights[p] : scale;
        for (int piece = 0; piece < pieces; piece++) {
            double from[AXES], to[AXES], way = 0;
            FOR_AXES(a) {
                double origin = COLUMN(positions, a, p) - ORIGIN(a);
                double move = (COLUMN(moved, a, p) - COLUMN(positions, a, p)) / pieces;
                from[a] = origin + move * piece;
                to[a] = origin + move * (piece + 1);
                way += move;
            }
            // A particle that is nowhere has no nodes. The survey reports it, and that ends the run.
            if (!isfinite(way)) break;
            if (!holds(&window, from, to)) {
                empty(&window, row, planes, rows, columns, sums);
                FOR_AXES(a) window.corner[a] = first_node(fmin(from[a], to[a]));
            }
            add_move(&window, row, from, to, weight);
        }
    }
    empty(&window, row, planes, rows, columns, sums);
}

// The kernels below have an item for each node and axis.
#define OWN_FLUX ((long) get_global_id(1) * NODES + (long) get_global_id(0))

// Turns the sums into fluxes, and leaves zeros for the next step.
kernel void settle(GRID, PATCH, global long *sums, double scale, global double *fluxes) {
    if (get_global_id(0) >= NODES) return;
    fluxes[OWN_FLUX] = (double) sums[OWN_FLUX] / scale;
    sums[OWN_FLUX] = 0;
}

// One pass of the filter along z.
kernel void smooth(GRID, PATCH, global const double *fluxes, double side, global double *result) {
    int n = get_global_id(0), stride = rows * columns;
    if (n >= NODES) return;
    long at = OWN_FLUX;
    double beside = (n < stride ? 0 : fluxes[at - stride]) + (n + stride < NODES ? fluxes[at + stride] : 0);
    result[at] = (1 - 2 * side) * fluxes[at] + side * beside;
}

kernel void merge(GRID, PATCH, global const double *more, global double *fluxes) {
    if (get_global_id(0) < NODES) fluxes[OWN_FLUX] += more[OWN_FLUX];
}

// Adds the fluxes to arrays of the grid.
kernel void drive(GRID, PATCH, global const double *fluxes, DRIVEN) {
    int n = get_global_id(0), axis = get_global_id(1);
    int k = z0 - g.shift + n / (rows * columns), j = y0 + n / columns % rows, i = x0 + n % columns;
    double factor = DRIVEN_FACTOR(axis);
    if (n < NODES && factor != 0 && is_inside(g, k, j, i) && (axis == 2 || j >= g.above_floor)) {
        DRIVEN_ARRAY(axis)[place(g, k, j, i)] += factor * WALL(axis, k, i) * fluxes[OWN_FLUX];
    }
}
