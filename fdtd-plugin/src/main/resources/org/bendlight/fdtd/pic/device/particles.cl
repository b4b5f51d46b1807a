// Particles on a Yee grid, with shapes of the degree ORDER. The axes 0, 1 and 2 are z, x and y, of which there are AXES.
// Positions count cells from where the grid started, and each axis has a column of `capacity` values.
#define CLOUD GRID, int count, int capacity
#define COLUMN(array, axis, p) array[(long) (axis) * capacity + (p)]

// A box of nodes: its first one, and its sizes.
#define PATCH int z0, int y0, int x0, int planes, int rows, int columns
#define NODES (planes * rows * columns)
#define NODE(k, j, i) (((k) * rows + (j)) * columns + (i))
#define ORIGIN(axis) ((axis) == 0 ? z0 : (axis) == 1 ? x0 : y0)

// The doubles of a work group's own fluxes, within the 32 KiB of local memory that every device has.
#define TILE 3072

double spline(double distance) {
    double d = fabs(distance), rim = fmax(0.0, 0.5 * (ORDER + 1) - d), core = fmax(0.0, 0.5 * (ORDER - 1) - d);
    return ORDER == 1 ? rim
         : ORDER == 2 ? (rim * rim - 3 * core * core) / 2
         : (rim * rim * rim - 4 * core * core * core) / 6;
}

int first_node(double position) {
    return (int) floor(position - 0.5 * (ORDER - 1));
}

// Brings one field to the points of the gather, by three taps along each axis.
kernel void collocate(GRID, PATCH, int shift, global const double *source, constant double *taps, int field,
                      global double *values) {
    int n = get_global_id(0);
    if (n >= NODES) return;
    double sum = 0;
    for (int tap = 0; tap < (AXES == 3 ? 27 : 9); tap++) {
        int up = AXES == 3 ? tap / 9 : 1;
        int k = z0 - shift + n / (rows * columns) + tap % 3 - 1;
        int i = x0 + n % columns + tap / 3 % 3 - 1;
        int j = y0 + n / columns % rows + up - 1;
        double weight = taps[tap % 3] * taps[3 + tap / 3 % 3] * taps[6 + up];
        if (weight != 0 && k >= 0 && k < g->planes && j >= 0 && j < g->rows && i >= 0 && i < g->columns) {
            sum += weight * source[place(g, k, j, i)];
        }
    }
    values[6L * n + field] = sum;
}

// As ExternalField.addTo. Vectors are (z, x, y), which is right-handed.
double3 magnet(constant double *m, double3 r, double3 u, double step) {
    if (m[10] != 0) return (double3) (0, 0, m[8]);
    double3 h = 0;
    double time = step / sqrt(1 + dot(u, u));
    for (int end = 0; end < 2; end++) {
        constant double *face = m + 4 * end;
        double sign = 1 - 2 * end, path = time * fabs(u.s0 * face[2] + u.s1 * face[3]);
        double where = ((r.s0 - face[0]) * face[2] + (r.s1 - face[1]) * face[3]) / path + 0.5;
        double share = sign * clamp(where, 0.0, 1.0);
        double fringe = where >= 0 && where < 1 ? sign * m[8] * r.s2 / path : 0;
        double across = (r.s1 - m[1]) * face[2] - (r.s0 - m[0]) * face[3], level = share * m[9] * r.s2;
        h += (double3) (fringe * face[2] - level * face[3], level * face[2] + fringe * face[3],
                        share * (m[8] + m[9] * across));
    }
    return h;
}

// Gathers the fields, takes Boris's step, and moves. `frame` has the origin and the cell size of each axis.
kernel void push(CLOUD, PATCH, global const double *positions, global double *momenta, global double *moved,
                 global const double *values, constant double *frame, constant double *magnets, int magnet_count,
                 double step, double impulse) {
    int p = get_global_id(0);
    if (p >= count) return;
    double shapes[3][ORDER + 1], r[3] = {0, 0, 0}, momentum[3] = {0, 0, 0};
    int first[3] = {0, 0, 0};
    for (int a = 0; a < AXES; a++) {
        double within = COLUMN(positions, a, p) - ORIGIN(a) - (a == 0 ? 0.5 : 0);
        first[a] = first_node(within);
        for (int m = 0; m <= ORDER; m++) shapes[a][m] = spline(within - first[a] - m);
        r[a] = frame[2 * a] + COLUMN(positions, a, p) * frame[2 * a + 1];
        momentum[a] = COLUMN(momenta, a, p);
    }
    double3 e = 0, h = 0, u = vload3(0, momentum);
    for (int k = 0; k <= ORDER; k++) {
        for (int j = 0; j <= (AXES == 3 ? ORDER : 0); j++) {
            for (int i = 0; i <= ORDER; i++) {
                double weight = shapes[0][k] * shapes[1][i] * (AXES == 3 ? shapes[2][j] : 1);
                global const double *node = values + 6L * NODE(first[0] + k, first[2] + j, first[1] + i);
                e += weight * vload3(0, node);
                h += weight * vload3(1, node);
            }
        }
    }
    for (int n = 0; n < magnet_count; n++) h += magnet(magnets + 11 * n, vload3(0, r), u, step);
    u += impulse / 2 * e;
    double t = impulse / 2 / sqrt(1 + dot(u, u));
    u += 2 * t / (1 + t * t * dot(h, h)) * cross(u + t * cross(u, h), h);
    u += impulse / 2 * e;
    vstore3(u, 0, momentum);
    double time = step / sqrt(1 + dot(u, u));
    for (int a = 0; a < AXES; a++) {
        COLUMN(momenta, a, p) = momentum[a];
        COLUMN(moved, a, p) = COLUMN(positions, a, p) + momentum[a] * time / frame[2 * a + 1];
    }
}

kernel void shift(CLOUD, global const double *positions, global double *moved, double along_z, double along_x) {
    int p = get_global_id(0);
    for (int a = 0; p < count && a < AXES; a++) {
        COLUMN(moved, a, p) = COLUMN(positions, a, p) + (a == 0 ? along_z : a == 1 ? along_x : 0);
    }
}

// A work group takes RUN consecutive particles for each of its items, which go through them side by side.
#define GROUP_START ((int) (get_group_id(0) * get_local_size(0) * RUN))
#define FOR_OWN(p) \
    for (int p = GROUP_START + get_local_id(0); p < min(count, GROUP_START + (int) get_local_size(0) * RUN); \
         p += get_local_size(0))

// The least and greatest whole cell along each axis, over two positions of each particle of a work group.
void bound(int count, int capacity, global const double *first, global const double *second, local int *box) {
    if (get_local_id(0) < 6) box[get_local_id(0)] = get_local_id(0) % 2 == 0 ? INT_MAX : INT_MIN;
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int a = 0; a < AXES; a++) {
        int least = INT_MAX, most = INT_MIN;
        FOR_OWN(p) {
            least = min(least, (int) floor(fmin(COLUMN(first, a, p), COLUMN(second, a, p))));
            most = max(most, (int) ceil(fmax(COLUMN(first, a, p), COLUMN(second, a, p))));
        }
        atomic_min(box + 2 * a, least);
        atomic_max(box + 2 * a + 1, most);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
}

kernel void measure(CLOUD, global const double *positions, global int *bounds) {
    local int box[6];
    bound(count, capacity, positions, positions, box);
    int n = get_local_id(0);
    if (n < AXES) {
        atomic_min(bounds + 2 * n, box[2 * n]);
        atomic_max(bounds + 2 * n + 1, box[2 * n + 1]);
    }
}

// The shape of a move along one axis: its mean and change on each node, and the weight that passes upwards beyond it.
typedef struct {
    int first;
    double mean[ORDER + 2], change[ORDER + 2], passed[ORDER + 2];
} Along;

void decompose(Along *along, double from, double to) {
    along->first = first_node(fmin(from, to));
    double passed = 0;
    for (int m = 0; m <= ORDER + 1; m++) {
        double before = spline(from - along->first - m), after = spline(to - along->first - m);
        along->mean[m] = 0.5 * (before + after);
        along->change[m] = after - before;
        passed -= after - before;
        along->passed[m] = m <= ORDER ? passed : 0;
    }
}

// Esirkepov's flux along an axis, on the node with these offsets.
double flux(const Along *along, int axis, const int *node) {
    int b = (axis + 1) % AXES, c = (axis + 2) % AXES;
    double across = AXES == 2 ? along[b].mean[node[b]]
        : along[b].mean[node[b]] * along[c].mean[node[c]] + along[b].change[node[b]] * along[c].change[node[c]] / 12;
    return along[axis].passed[node[axis]] * across;
}

// Sorted particles share few nodes, so a work group adds up in local memory, and then once into the patch.
// Only the sparse tails of a bunch, which do not fit a tile and seldom collide, go there one by one.
kernel void deposit(CLOUD, PATCH, global const double *positions, global const double *moved,
                    global const double *weights, int weighted, int pieces, global double *fluxes) {
    local int box[6];
    local double tile[TILE];
    bound(count, capacity, positions, moved, box);
    int low[3] = {0, 0, 0}, size[3] = {1, 1, 1};
    for (int a = 0; a < AXES; a++) {
        low[a] = box[2 * a] - ORIGIN(a) - 1;
        size[a] = box[2 * a + 1] - box[2 * a] + ORDER + 2;
    }
    long room = (long) size[0] * size[1] * size[2];
    int nodes = AXES * room <= TILE ? room : 0;
    for (int n = get_local_id(0); n < AXES * nodes; n += get_local_size(0)) tile[n] = 0;
    barrier(CLK_LOCAL_MEM_FENCE);
    FOR_OWN(p) {
        for (int piece = 0; piece < pieces; piece++) {
            Along along[AXES];
            for (int a = 0; a < AXES; a++) {
                double from = COLUMN(positions, a, p) - ORIGIN(a), move = COLUMN(moved, a, p) - COLUMN(positions, a, p);
                decompose(along + a, from + move * piece / pieces, from + move * (piece + 1) / pieces);
            }
            for (int n = 0; n < (ORDER + 2) * (ORDER + 2) * (AXES == 3 ? ORDER + 2 : 1); n++) {
                int node[3] = {n % (ORDER + 2), n / (ORDER + 2) % (ORDER + 2), n / (ORDER + 2) / (ORDER + 2)};
                int k = along[0].first + node[0], i = along[1].first + node[1];
                int j = AXES == 3 ? along[AXES - 1].first + node[2] : 0;
                for (int a = 0; a < AXES; a++) {
                    double value = (weighted ? weights[p] : 1) * flux(along, a, node);
                    if (value != 0 && nodes > 0) {
                        int at = ((k - low[0]) * size[2] + j - low[2]) * size[1] + i - low[1];
                        add_local(tile + a * nodes + at, value);
                    } else if (value != 0) {
                        add_global(fluxes + a * NODES + NODE(k, j, i), value);
                    }
                }
            }
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int n = get_local_id(0); n < AXES * nodes; n += get_local_size(0)) {
        int k = n % nodes / (size[1] * size[2]), j = n / size[1] % size[2], i = n % size[1];
        if (tile[n] != 0) add_global(fluxes + n / nodes * NODES + NODE(low[0] + k, low[2] + j, low[1] + i), tile[n]);
    }
}

// One pass of the filter along z.
kernel void smooth(GRID, PATCH, global const double *fluxes, double side, global double *result) {
    int n = get_global_id(0), stride = rows * columns;
    for (int at = n; n < NODES && at < AXES * NODES; at += NODES) {
        double beside = (n < stride ? 0 : fluxes[at - stride]) + (n + stride < NODES ? fluxes[at + stride] : 0);
        result[at] = (1 - 2 * side) * fluxes[at] + side * beside;
    }
}

kernel void merge(GRID, PATCH, global const double *more, global double *fluxes) {
    int n = get_global_id(0);
    for (int at = n; n < NODES && at < AXES * NODES; at += NODES) fluxes[at] += more[at];
}

// Adds the fluxes along an axis to an array of the grid.
kernel void drive(GRID, PATCH, int shift, int first_row, global const double *fluxes, int axis, double factor,
                  global const double *weights, global double *u) {
    int n = get_global_id(0);
    int k = z0 - shift + n / (rows * columns), j = y0 + n / columns % rows, i = x0 + n % columns;
    if (n < NODES && k >= 0 && k < g->planes && j >= first_row && j < g->rows && i >= 0 && i < g->columns) {
        u[place(g, k, j, i)] += factor * wall(g, weights, k, i) * fluxes[axis * NODES + n];
    }
}

// Lists the particles around whose cell not all edges are whole.
kernel void suspect(CLOUD, global const double *positions, int shift, global const double *edges_z,
                    global const double *edges_x, global int *found, global int *numbers, global double *places) {
    int p = get_global_id(0);
    if (p >= count) return;
    int k = (int) floor(COLUMN(positions, 0, p)) - shift, i = (int) floor(COLUMN(positions, 1, p));
    bool clear = k >= 1 && k + 2 < g->planes && i >= 1 && i + 2 < g->columns
        && (AXES == 2 || (COLUMN(positions, 2, p) > 0 && COLUMN(positions, 2, p) < g->rows));
    for (int n = 0; clear && n < 16; n++) {
        int plane = k - 1 + n / 4, column = i - 1 + n % 4;
        clear = wall(g, edges_z, plane, column) == 1 && wall(g, edges_x, plane, column) == 1;
    }
    if (!clear) {
        int n = atomic_inc(found);
        numbers[n] = p;
        for (int a = 0; a < AXES; a++) COLUMN(places, a, n) = COLUMN(positions, a, p);
    }
}

kernel void lose(GRID, int count, global const int *numbers, global double *positions) {
    if (get_global_id(0) < count) positions[numbers[get_global_id(0)]] = NAN;
}

// Marks each particle with its cell, or -1 if it is lost, and with its place among those of that cell.
kernel void tally(CLOUD, PATCH, global const double *positions, global int *counts, global int2 *marks) {
    int p = get_global_id(0);
    if (p >= count) return;
    double z = COLUMN(positions, 0, p);
    int cell = isnan(z) ? -1 : NODE((int) (z - z0), AXES == 3 ? (int) (COLUMN(positions, 2, p) - y0) : 0,
                                    (int) (COLUMN(positions, 1, p) - x0));
    marks[p] = (int2) (cell, cell < 0 ? 0 : atomic_inc(counts + cell + 1));
}

// Puts the first `width` columns of an array in the order of the marks.
kernel void reorder(CLOUD, int width, global const int *starts, global const int2 *marks, global const double *from,
                    global double *to) {
    int p = get_global_id(0);
    for (int a = 0; p < count && marks[p].x >= 0 && a < width; a++) {
        COLUMN(to, a, starts[marks[p].x] + marks[p].y) = COLUMN(from, a, p);
    }
}
