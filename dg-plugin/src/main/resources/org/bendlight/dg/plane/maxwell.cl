// Maxwell's right-hand side, as in DoubleMaxwellKernel. A work group takes a group of WIDTH elements, with an item for each
// node of each. It forms the fluxes and the contravariant fields in local memory, and then applies the shared matrices.
// A double2 holds a component of both triples: (Es, Hs), (Ex, Hx) or (Hy, -Ey).
#define ON_FACES (3 * PER_FACE)
#define WALL 1
#define ORBIT 2

double2 pair(global const double *u, int component) {
    return (double2) (u[2 * component * WIDTH], u[(2 * component + 1) * WIDTH]);
}

void update(global double *out, int component, double keep, double2 change) {
    double2 value = keep * pair(out, component) + change;
    out[2 * component * WIDTH] = value.x;
    out[(2 * component + 1) * WIDTH] = value.y;
}

// `beam` has the self-field on the walls, or else the slope of the density on the orbit, from the entry `skipped` on.
kernel void rate(int first, int capacity, global const double *matrices, global const int *face_nodes,
                 global const double *geometry, global const int4 *links, global const double *beam, int skipped,
                 int self_field, global const double *slopes, double extent, double time, double alpha, double upwind,
                 double reflection, global const double *u, double keep, double scale, global double *out) {
    local double2 y[NODES * WIDTH], by_r[NODES * WIDTH], by_t[NODES * WIDTH];
    local double2 y_flux[ON_FACES * WIDTH], v_flux[ON_FACES * WIDTH];
    long slot = (first + get_global_id(1)) % capacity, start = slot * STRIDE;
    global const double *metrics = geometry + slot * GEOMETRY, *normals = metrics + 5 * NODES * WIDTH;
    global const double *positions = normals + 3 * ON_FACES * WIDTH, *drive = positions + NODES * WIDTH;

    for (int item = get_local_id(0); item < ON_FACES * WIDTH; item += get_local_size(0)) {
        int n = item / WIDTH, lane = item % WIDTH;
        int4 link = links[slot * ON_FACES * WIDTH + item];
        global const double *inner = u + start + face_nodes[n] * 6 * WIDTH + lane, *normal = normals + 3 * n * WIDTH + lane;
        double2 vs = pair(u + link.x, 0), vx = pair(u + link.x, 1), vy = pair(u + link.x, 2);
        if (link.y == WALL) {
            double2 mirror = (double2) (reflection, -reflection);
            double2 own = self_field ? beam[link.z - skipped] * (double2) (link.w, 1) : (double2) 0;
            vs *= mirror;
            vx = mirror * vx + (mirror - 1) * own;
            vy = -mirror * vy - (mirror + 1) * own;
        } else if (link.y == ORBIT) {
            long shift = start + (6 * NODES + n % PER_FACE) * WIDTH + lane;
            vy.x += link.w * u[shift];
            out[shift] = keep * out[shift] - scale * beam[link.z - skipped];
        }
        double2 tangential = normal[0] * (pair(inner, 1) - vx) + normal[WIDTH] * (vs - pair(inner, 0));
        double2 rise = vy - pair(inner, 2);
        y_flux[item] = upwind * tangential + rise;
        v_flux[item] = (upwind * rise + tangential) * normal[2 * WIDTH];
    }
    for (int item = get_local_id(0); item < NODES * WIDTH; item += get_local_size(0)) {
        global const double *node = u + start + item / WIDTH * 6 * WIDTH + item % WIDTH;
        global const double *m = metrics + item / WIDTH * 5 * WIDTH + item % WIDTH;
        y[item] = pair(node, 2);
        by_r[item] = pair(node, 0) * m[WIDTH] - pair(node, 1) * m[0];
        by_t[item] = pair(node, 0) * m[3 * WIDTH] - pair(node, 1) * m[2 * WIDTH];
    }
    barrier(CLK_LOCAL_MEM_FENCE);

    for (int item = get_local_id(0); item < NODES * WIDTH; item += get_local_size(0)) {
        int n = item / WIDTH, lane = item % WIDTH;
        global const double *dr = matrices + n * NODES, *dt = dr + NODES * NODES;
        global const double *lift = matrices + 2 * NODES * NODES + n * ON_FACES;
        double2 r = 0, t = 0, curl = 0, lifted[3] = {0, 0, 0};
        for (int j = 0; j < NODES; j++) {
            r += dr[j] * y[j * WIDTH + lane];
            t += dt[j] * y[j * WIDTH + lane];
            curl += dr[j] * by_r[j * WIDTH + lane] + dt[j] * by_t[j * WIDTH + lane];
        }
        for (int face = 0; face < 3; face++) {
            for (int j = face * PER_FACE; j < (face + 1) * PER_FACE; j++) {
                lifted[face] += lift[j] * y_flux[j * WIDTH + lane];
                curl += lift[j] * v_flux[j * WIDTH + lane];
            }
        }
        r += (lifted[1] - lifted[2]) / 2;
        t += (lifted[1] - lifted[0]) / 2;
        double where = (positions[item] - time + extent) * (SAMPLES / (2 * extent));
        int below = self_field && where >= 0 && where < SAMPLES + 1 ? (int) where : -1;
        double slope = below < 0 ? 0 : slopes[below] + (where - below) * (slopes[below + 1] - slopes[below]);
        double2 source = slope * pair(drive + lane, n);
        global const double *m = metrics + n * 5 * WIDTH + lane;
        long at = start + n * 6 * WIDTH + lane;
        double2 across = m[4 * WIDTH] * (r * m[WIDTH] + t * m[3 * WIDTH]);
        double2 along = m[4 * WIDTH] * (r * m[0] + t * m[2 * WIDTH]);
        update(out + at, 0, keep, scale * (across + alpha * pair(u + at, 1).yx));
        update(out + at, 1, keep, scale * (source - along - alpha * pair(u + at, 0).yx));
        update(out + at, 2, keep, scale * (source + m[4 * WIDTH] * curl));
    }
}

kernel void combine(int first, int capacity, global double *out, double a, global const double *x, double b,
                    global const double *y) {
    long at = (first + get_global_id(1)) % capacity * STRIDE + get_global_id(0);
    if (get_global_id(0) < STRIDE) out[at] = a * x[at] + b * y[at];
}

kernel void pick(int count, global const int *places, global const double *u, global double *values) {
    if (get_global_id(0) < count) values[get_global_id(0)] = u[places[get_global_id(0)]];
}

// The largest size of each entry over all groups. A NaN stays.
kernel void peak(int count, int capacity, global const double *u, global double *peaks) {
    if (get_global_id(0) >= count) return;
    double most = 0;
    for (long slot = 0; slot < capacity; slot++) {
        double size = fabs(u[slot * STRIDE + get_global_id(0)]);
        most = isnan(size) || size > most ? size : most;
    }
    peaks[get_global_id(0)] = most;
}
