// Maxwell's equations for several vertical modes, as in DoubleMaxwellKernel. A work group takes a group of WIDTH elements
// of one mode, with an item for each node of each. The rings of all modes lie one after the other, in `slots` slots.
// A PAIR holds a component of both triples: (Es, Hs), (Ex, Hx) or (Hy, -Ey).
#define ON_FACES (3 * PER_FACE)
#define IN_GROUP (NODES * WIDTH)
#define WALL 1
#define ORBIT 2

// The terms of a stage. The window has GROUPS groups, from the slot REAR on, in a ring of CAPACITY slots that starts at RING.
enum { TIME = FIRST_TERM, ALPHA, REFLECTION, RING, CAPACITY, REAR, GROUPS };

// A slot's geometry, as DeviceGeometry packs it. Positions stay doubles, since the time is taken from them.
typedef struct {
    global const REAL *metrics, *normals, *drive;
    global const double *s, *profile;
} Geometry;

Geometry geometry_of(global const REAL *coefficients, global const double *places, long slot) {
    Geometry geometry;
    geometry.metrics = coefficients + slot * (7 * IN_GROUP + 3 * ON_FACES * WIDTH);
    geometry.normals = geometry.metrics + 5 * IN_GROUP;
    geometry.drive = geometry.normals + 3 * ON_FACES * WIDTH;
    geometry.s = places + slot * 2 * IN_GROUP;
    geometry.profile = geometry.s + IN_GROUP;
    return geometry;
}

PAIR pair(global const REAL *u, int component) {
    return (PAIR) (u[2 * component * WIDTH], u[(2 * component + 1) * WIDTH]);
}

// The function in a BeamTable, by the polynomial through the six nearest samples.
double beam_at(global const double *beam, double z) {
    double reach = beam[0], intervals = beam[1];
    if (!(fabs(z) < reach)) return 0;
    double where = (z + reach) * (intervals / (2 * reach));
    int below = min((int) where, (int) intervals - 1);
    double t = where - below + 2, sum = 0;
    for (int i = 0; i < 6; i++) {
        double numerator = 1, denominator = 1;
        for (int j = 0; j < 6; j++) {
            numerator *= j == i ? 1 : t - j;
            denominator *= j == i ? 1 : i - j;
        }
        sum += beam[2 + below + i] * numerator * (1 / denominator);
    }
    return sum;
}

// As SelfField.slope.
double slope_at(global const double *slopes, double extent, double z) {
    double where = (z + extent) * (SAMPLES / (2 * extent));
    if (!(where > -1 && where < SAMPLES + 1)) return 0;
    int below = (int) where;
    return slopes[below] + (where - below) * (slopes[below + 1] - slopes[below]);
}

// The derivatives of Y by r and t, and the curl of V, at one node, with the fluxes lifted. The matrices are transposed.
void differentiate(global const REAL *matrices, int n, local const PAIR *y, local const PAIR *by_r, local const PAIR *by_t,
                   local const PAIR *y_flux, local const PAIR *v_flux, PAIR *d_r, PAIR *d_t, PAIR *d_curl) {
    global const REAL *dr = matrices + n, *dt = dr + NODES * NODES, *lift = dt + NODES * NODES;
    PAIR r = 0, t = 0, curl = 0, lifted[3];
    for (int j = 0; j < NODES; j++) {
        r += dr[j * NODES] * y[j * WIDTH];
        t += dt[j * NODES] * y[j * WIDTH];
        curl += dr[j * NODES] * by_r[j * WIDTH] + dt[j * NODES] * by_t[j * WIDTH];
    }
    for (int face = 0; face < 3; face++) {
        lifted[face] = 0;
        for (int j = face * PER_FACE; j < (face + 1) * PER_FACE; j++) {
            lifted[face] += lift[j * NODES] * y_flux[j * WIDTH];
            curl += lift[j * NODES] * v_flux[j * WIDTH];
        }
    }
    *d_r = r + (lifted[1] - lifted[2]) * (REAL) 0.5f;
    *d_t = t + (lifted[1] - lifted[0]) * (REAL) 0.5f;
    *d_curl = curl;
}

// One stage of every mode: the fluxes and the contravariant fields go into local memory, the shared matrices make the
// right-hand side of them, and that goes straight into the stepper's registers. No item writes the register that is read.
// `beam` has the density under the self-field, or else its slope. `observed` gets Es on the orbit, as the flux has it.
kernel void maxwell_stage(global const double *table, int offset, int slots, global const REAL *matrices,
                          global const int *face_nodes, global const REAL *coefficients, global const double *places,
                          global const int4 *links, global const double *beam, global const double *slopes,
                          double extent, global REAL *registers, global double *observed) {
    local PAIR y[IN_GROUP], by_r[IN_GROUP], by_t[IN_GROUP], y_flux[ON_FACES * WIDTH], v_flux[ON_FACES * WIDTH];
    Stage stage = stage_of(table + offset, get_group_id(2), get_num_groups(2));
    int group = get_group_id(1);
    if (group >= whole(stage, GROUPS)) return;
    long ring = whole(stage, RING), slot = ring + (whole(stage, REAR) + group) % whole(stage, CAPACITY);
    long size = (long) slots * STRIDE, start = slot * STRIDE;
    Geometry geometry = geometry_of(coefficients, places, slot);
    global const REAL *u = registers + whole(stage, INPUT) * size;
    double time = number(stage, TIME);

    for (int item = get_local_id(0); item < ON_FACES * WIDTH; item += get_local_size(0)) {
        int n = item / WIDTH, lane = item % WIDTH, node = face_nodes[n] * WIDTH + lane;
        int4 link = links[slot * ON_FACES * WIDTH + item];
        global const REAL *inner = u + start + face_nodes[n] * 6 * WIDTH + lane, *outer = u + ring * STRIDE + link.x;
        PAIR vs = pair(outer, 0), vx = pair(outer, 1), vy = pair(outer, 2);
        if (link.y == WALL) {
            PAIR mirror = (REAL) number(stage, REFLECTION) * (PAIR) (1, -1);
            REAL f = SELF_FIELD ? (REAL) (geometry.profile[node] * beam_at(beam, geometry.s[node] - time)) : 0;
            PAIR own = (PAIR) (f, link.w * f);
            vs *= mirror;
            vx = mirror * vx + (mirror - 1) * own;
            vy = -mirror * vy - (mirror + 1) * own;
        } else if (link.y == ORBIT && !SELF_FIELD) {
            long shift = start + (6 * NODES + n % PER_FACE) * WIDTH + lane;
            REAL change = (REAL) -beam_at(beam, geometry.s[node] - time);
            vy.x += link.w * u[shift];
            advance(stage, registers + shift, size, 1, 0, &change);
        }
        global const REAL *normal = geometry.normals + 3 * n * WIDTH + lane;
        PAIR tangential = normal[0] * (pair(inner, 1) - vx) + normal[WIDTH] * (vs - pair(inner, 0));
        PAIR rise = vy - pair(inner, 2);
        y_flux[item] = (REAL) UPWIND * tangential + rise;
        v_flux[item] = ((REAL) UPWIND * rise + tangential) * normal[2 * WIDTH];
        if (link.y == ORBIT && link.w > 0 && link.z >= whole(stage, OBSERVED_FROM) && link.z < whole(stage, OBSERVED_TO)) {
            int at = whole(stage, OBSERVED_AT) + link.z - whole(stage, OBSERVED_FROM);
            observed[at] = (inner[0] + vs.x - UPWIND * rise.x) / 2;
        }
    }
    for (int item = get_local_id(0); item < IN_GROUP; item += get_local_size(0)) {
        global const REAL *node = u + start + item / WIDTH * 6 * WIDTH + item % WIDTH;
        global const REAL *m = geometry.metrics + item / WIDTH * 5 * WIDTH + item % WIDTH;
        y[item] = pair(node, 2);
        by_r[item] = pair(node, 0) * m[WIDTH] - pair(node, 1) * m[0];
        by_t[item] = pair(node, 0) * m[3 * WIDTH] - pair(node, 1) * m[2 * WIDTH];
    }
    barrier(CLK_LOCAL_MEM_FENCE);

    for (int item = get_local_id(0); item < IN_GROUP; item += get_local_size(0)) {
        int n = item / WIDTH, lane = item % WIDTH;
        long at = start + n * 6 * WIDTH + lane;
        PAIR r, t, curl;
        differentiate(matrices, n, y + lane, by_r + lane, by_t + lane, y_flux + lane, v_flux + lane, &r, &t, &curl);
        REAL alpha = (REAL) number(stage, ALPHA);
        REAL slope = SELF_FIELD ? (REAL) slope_at(slopes, extent, geometry.s[item] - time) : 0;
        PAIR source = slope * pair(geometry.drive + lane, n);
        global const REAL *m = geometry.metrics + n * 5 * WIDTH + lane;
        PAIR vs = m[4 * WIDTH] * (r * m[WIDTH] + t * m[3 * WIDTH]) + alpha * pair(u + at, 1).yx;
        PAIR vx = source - m[4 * WIDTH] * (r * m[0] + t * m[2 * WIDTH]) - alpha * pair(u + at, 0).yx;
        PAIR vy = source + m[4 * WIDTH] * curl;
        REAL rates[6] = {vs.x, vs.y, vx.x, vx.y, vy.x, vy.y};
        advance(stage, registers + at, size, 6, WIDTH, rates);
    }
}

// A NaN stays.
double larger(double a, double b) {
    return isnan(a) || a > b ? a : b;
}

// The largest size of an entry in each slot of a ring, in the register `input`. A work group has REDUCERS items.
kernel void maxwell_peak(int slots, int input, int ring, global const REAL *registers, global double *peaks) {
    local double found[REDUCERS];
    global const REAL *u = registers + ((long) input * slots + ring + get_group_id(1)) * STRIDE;
    double most = 0;
    for (int n = get_local_id(0); n < STRIDE; n += REDUCERS) most = larger(most, fabs(u[n]));
    found[get_local_id(0)] = most;
    barrier(CLK_LOCAL_MEM_FENCE);
    if (get_local_id(0) == 0) {
        for (int n = 1; n < REDUCERS; n++) most = larger(most, found[n]);
        peaks[get_group_id(1)] = most;
    }
}

// The integral of the whole field's square over each slot of a ring, as in WindowBuffer.integral. Only the window's slots
// mean anything.
kernel void maxwell_energy(int slots, int input, int ring, global const REAL *registers, global double *energies,
                           global const double *mass, global const REAL *coefficients, global const double *places,
                           global const double *beam, double time) {
    local double weighted[6 * IN_GROUP], found[REDUCERS];
    long slot = ring + get_group_id(1);
    Geometry geometry = geometry_of(coefficients, places, slot);
    global const REAL *u = registers + ((long) input * slots + slot) * STRIDE;
    for (int item = get_local_id(0); item < IN_GROUP; item += REDUCERS) {
        int n = item / WIDTH, lane = item % WIDTH;
        double inverse = geometry.metrics[(n * 5 + 4) * WIDTH + lane], root = inverse == 0 ? 0 : sqrt(1 / inverse);
        double density = SELF_FIELD ? beam_at(beam, geometry.s[item] - time) : 0;
        double odd = geometry.profile[item] * density, even = fabs(geometry.profile[item]) * density;
        double own[6] = {0, 0, odd, even, odd, even};
        for (int f = 0; f < 6; f++) weighted[(n * 6 + f) * WIDTH + lane] = root * (u[(n * 6 + f) * WIDTH + lane] + own[f]);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    double sum = 0;
    for (int item = get_local_id(0); item < 6 * IN_GROUP; item += REDUCERS) {
        double row = 0;
        for (int j = 0; j < NODES; j++) row += mass[item / (6 * WIDTH) * NODES + j] * weighted[j * 6 * WIDTH + item % (6 * WIDTH)];
        sum += weighted[item] * row;
    }
    found[get_local_id(0)] = sum;
    barrier(CLK_LOCAL_MEM_FENCE);
    if (get_local_id(0) == 0) {
        for (int n = 1; n < REDUCERS; n++) sum += found[n];
        energies[get_group_id(1)] = sum;
    }
}
