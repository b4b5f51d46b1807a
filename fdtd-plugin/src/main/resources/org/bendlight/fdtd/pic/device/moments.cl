// Sums over the particles in the beam frame, as BeamFrame and PlaneCrossing find that. Vectors are (z, x, y).
// DeviceMoments defines the statements TERMS, which add a particle to each of SUMS sums.

// An energy less its reference has few digits left. With the processor's roundings, they are the processor's digits.
#pragma OPENCL FP_CONTRACT OFF

typedef struct {
    double z, x, cos, sin;
} Face;

// `before` is 1 for a face that the orbit meets before the plane. The fields are curvatures.
typedef struct {
    Face faces[2];
    double before[2], dipole, gradient;
} Magnet;

// As BeamFrame.packed. Its magnets follow it in memory.
typedef struct {
    double rest, per_reference, reference, beta, step, s, now, has_plane;
    Face plane;
    double longest, magnet_count;
} Look;

// A particle on its way to the plane. The faces, entries and exits in turn, are dealt with in a fixed order: first forwards those before
// the plane, then backwards the others. `turn` says how far that has come, so no array needs to hold which of them are passed.
typedef struct {
    double3 start, position, direction;
    double stiffness, path;
    int turn;
} Flight;

#define MAGNET(look, n) ((global const Magnet *) ((look) + 1) + (n))

double beyond(Face face, double3 r) {
    return (r.s0 - face.z) * face.cos + (r.s1 - face.x) * face.sin;
}

double across(Face face, double3 r) {
    return (r.s1 - face.x) * face.cos - (r.s0 - face.z) * face.sin;
}

double along(Face face, double3 direction) {
    return direction.s0 * face.cos + direction.s1 * face.sin;
}

bool is_before(global const Look *look, int face) {
    return MAGNET(look, face / 2)->before[face % 2] != 0;
}

int turn_of(global const Look *look, int face) {
    return is_before(look, face) ? face : 4 * (int) look->magnet_count - 1 - face;
}

bool has_passed(global const Look *look, const Flight *flight, int face) {
    return turn_of(look, face) < flight->turn ? is_before(look, face)
                                              : beyond(MAGNET(look, face / 2)->faces[face % 2], flight->start) > 0;
}

// Boris's rotation, for the integral of the field along a step.
void deflect(Flight *flight, double3 field) {
    double squared = dot(field, field), stiffness = flight->stiffness;
    double t = (1 + squared / (stiffness * stiffness) / 12) / (2 * stiffness);
    flight->direction += 2 * t / (1 + t * t * squared) * cross(flight->direction + t * cross(flight->direction, field), field);
}

void drift(Flight *flight, double length) {
    flight->position += length * flight->direction;
    flight->path += length;
}

void bend(Flight *flight, global const Magnet *magnet, double length) {
    Face entry = magnet->faces[0];
    double level = length * magnet->gradient * flight->position.s2;
    double vertical = length * (magnet->dipole + magnet->gradient * across(entry, flight->position));
    deflect(flight, (double3) (-level * entry.sin, level * entry.cos, vertical));
}

// Newton's method, with each of its steps a drift, a turn and a drift.
void fly_to(global const Look *look, Flight *flight, Face face) {
    for (int step = 0; step < MOST_STEPS && along(face, flight->direction) > GRAZING; step++) {
        double way = -beyond(face, flight->position) / along(face, flight->direction);
        double length = fmax(-look->longest, fmin(look->longest, way));
        drift(flight, length / 2);
        for (int n = 0; n < (int) look->magnet_count; n++) {
            bool entered = has_passed(look, flight, 2 * n);
            if (entered != has_passed(look, flight, 2 * n + 1)) bend(flight, MAGNET(look, n), entered ? length : -length);
        }
        drift(flight, length / 2);
        if (fabs(length) < LAST_STEP) return;
    }
}

void carry(global const Look *look, Flight *flight) {
    int faces = 2 * (int) look->magnet_count;
    for (flight->turn = 0; flight->turn < 2 * faces; flight->turn++) {
        int number = min(flight->turn, 2 * faces - 1 - flight->turn);
        bool passed = has_passed(look, flight, number);
        if (turn_of(look, number) != flight->turn || passed == is_before(look, number)) continue;
        Face face = MAGNET(look, number / 2)->faces[number % 2];
        fly_to(look, flight, face);
        double fringe = ((number % 2 == 0) == passed ? -1 : 1) * MAGNET(look, number / 2)->dipole * flight->position.s2
                      / fmax(GRAZING, along(face, flight->direction));
        deflect(flight, (double3) (fringe * face.cos, fringe * face.sin, 0));
    }
    fly_to(look, flight, look->plane);
}

// x, px, y, py, z and the energy of a particle at r with the momentum u, which is half a step behind.
void beam_frame(global const Look *look, double3 r, double3 u, double *found) {
    double3 p = look->per_reference * u;
    double z = r.s0 - look->now;
    if (look->has_plane != 0) {
        double momentum = fmax(DBL_MIN, sqrt(p.s1 * p.s1 + p.s2 * p.s2 + p.s0 * p.s0));
        double speed = momentum / sqrt(momentum * momentum + look->per_reference * look->per_reference);
        Flight flight;
        flight.direction = p / momentum;
        flight.start = flight.position = r - flight.direction * speed * look->step / 2;
        flight.stiffness = momentum;
        flight.path = 0;
        carry(look, &flight);
        z = look->s - look->now + beyond(look->plane, flight.position) - look->beta * (flight.path / speed - look->step / 2);
        r.s1 = across(look->plane, flight.position);
        r.s2 = flight.position.s2;
        p.s1 = momentum * (flight.direction.s1 * look->plane.cos - flight.direction.s0 * look->plane.sin);
        p.s2 = momentum * flight.direction.s2;
    }
    found[0] = r.s1;
    found[1] = p.s1;
    found[2] = r.s2;
    found[3] = p.s2;
    found[4] = z;
    found[5] = look->rest * sqrt(1 + u.s0 * u.s0 + u.s1 * u.s1 + u.s2 * u.s2) - look->reference;
}

// The results are the coordinates of the first particle, the sum of the squared weights, and the SUMS sums about that particle.
// A work group takes RUN particles for each of its items. `frame` has the origin and the cell size of each axis.
kernel void moments(GRID, PARTS, int count, int capacity, global const double *positions, global const double *momenta,
                    global const double *weights, int weighted, constant double *frame, global const double *packed) {
    local double values[GROUP];
    double origin[6], d[6], squared_weights = 0, sums[SUMS] = {0};
    long start = (long) get_group_id(0) * GROUP * RUN + get_local_id(0);
    for (int n = -1; n < RUN; n++) {
        long p = n < 0 ? 0 : start + n * GROUP;
        if (p >= count) break;
        double r[3] = {0, 0, 0}, u[3] = {0, 0, 0}, weight = weighted ? weights[p] : 1;
        for (int a = 0; a < AXES; a++) {
            r[a] = frame[2 * a] + COLUMN(positions, a, p) * frame[2 * a + 1];
            u[a] = COLUMN(momenta, a, p);
        }
        beam_frame((global const Look *) packed, vload3(0, r), vload3(0, u), d);
        for (int c = 0; c < 6; c++) {
            if (n < 0) origin[c] = d[c];
            d[c] -= origin[c];
        }
        if (n >= 0) {
            squared_weights += weight * weight;
            TERMS
        }
    }
    for (int n = 0; n < 7 + SUMS; n++) {
        leave(parts, largest, n, n < 6 ? (start == 0 ? origin[n] : 0) : n == 6 ? squared_weights : sums[max(0, n - 7)], values);
    }
}
