// Moves and surveys the particles.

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

// Whether all edges around a particle's cell are whole. Only the others need the exact outline.
bool is_clear(GRID, double z, double x, double y) {
    int k = (int) floor(z) - g.shift, i = (int) floor(x);
    bool clear = k >= 1 && k + 2 < g.planes && i >= 1 && i + 2 < g.columns && (AXES == 2 || (y > 0 && y < g.rows));
    for (int n = 0; clear && n < 16; n++) {
        int plane = k - 1 + n / 4, column = i - 1 + n % 4;
        clear = WALL(0, plane, column) == 1 && WALL(1, plane, column) == 1;
    }
    return clear;
}

// All that the host needs to know after a move, in eight numbers that start as zeros. For each axis, they are BIAS less the least
// whole cell and BIAS plus the greatest. Then come the counts of the particles that are nowhere, and of those that are not clear
// of the wall. The latter are listed, if `near_wall` asks for them. A work group takes RUN particles for each of its items.
kernel void survey(CLOUD, global const double *positions, global const double *weights, int weighted, int near_wall,
                   global int *report, global int *numbers, global double *places, global double *their_weights) {
    local int box[2 * AXES];
    int item = get_local_id(0), size = get_local_size(0), own[2 * AXES] = {0};
    if (item < 2 * AXES) box[item] = 0;
    barrier(CLK_LOCAL_MEM_FENCE);
    long start = (long) get_group_id(0) * size * RUN;
    for (long p = start + item; p < count && p < start + size * RUN; p += size) {
        double r[3] = {0, 0, 0};
        for (int a = 0; a < AXES; a++) r[a] = COLUMN(positions, a, p);
        if (!isfinite(r[0] + r[1] + r[2])) {
            atomic_inc(report + 6);
            continue;
        }
        for (int a = 0; a < AXES; a++) {
            own[2 * a] = max(own[2 * a], BIAS - (int) floor(r[a]));
            own[2 * a + 1] = max(own[2 * a + 1], BIAS + (int) ceil(r[a]));
        }
        if (near_wall && !is_clear(g, walls, r[0], r[1], r[2])) {
            int n = atomic_inc(report + 7);
            numbers[n] = (int) p;
            for (int a = 0; a < AXES; a++) places[(long) AXES * n + a] = r[a];
            if (weighted) their_weights[n] = weights[p];
        }
    }
    for (int n = 0; n < 2 * AXES; n++) atomic_max(box + n, own[n]);
    barrier(CLK_LOCAL_MEM_FENCE);
    if (item < 2 * AXES) atomic_max(report + item, box[item]);
}

kernel void lose(GRID, int count, global const int *numbers, global double *positions) {
    if (get_global_id(0) < count) positions[numbers[get_global_id(0)]] = NAN;
}
