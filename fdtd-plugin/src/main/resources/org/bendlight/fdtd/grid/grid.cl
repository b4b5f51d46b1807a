// What all kernels on a Yee grid share. The planes of an array form a ring, in which plane -1 has the slot `ring`.
// Fields are numbered Ez, Ex, Ey, Hz, Hx, Hy, or in two dimensions Ez, Ex, Hy. So E along the axis a has the number a.
typedef struct {
    int shift, ring, wall_ring, wall_slots;
    int planes, rows, columns, fields;
    int periodic_z, periodic_y, periodic_x;
    // The first row of a field that vanishes on the floor.
    int above_floor;
    int padded, pitch, first, length;
} Grid;

// Every kernel starts with these arguments.
#define GRID Grid g, global const double *restrict walls
#define WALL(field, k, i) walls[(around((k) + 1 + g.wall_ring, g.wall_slots) * g.fields + (field)) * g.padded + (i)]

// An array for each field.
#define FIELDS global const double *f0, global const double *f1, global const double *f2, \
               global const double *f3, global const double *f4, global const double *f5
#define FIELD(n) ((n) == 0 ? f0 : (n) == 1 ? f1 : (n) == 2 ? f2 : (n) == 3 ? f3 : (n) == 4 ? f4 : f5)

// The arrays that take a current along z, x and y, and a factor for each. One with the factor 0 must be left alone.
#define DRIVEN global double *u0, double factor0, global double *u1, double factor1, global double *u2, double factor2
#define DRIVEN_ARRAY(axis) ((axis) == 0 ? u0 : (axis) == 1 ? u1 : u2)
#define DRIVEN_FACTOR(axis) ((axis) == 0 ? factor0 : (axis) == 1 ? factor1 : factor2)

long around(int slot, int slots) {
    return slot < slots ? slot : slot - slots;
}

long plane_start(Grid g, int k) {
    return around(k + 1 + g.ring, g.planes + 2) * g.length;
}

long place(Grid g, int k, int j, int i) {
    return plane_start(g, k) + g.first + j * g.pitch + i;
}

bool is_inside(Grid g, int k, int j, int i) {
    return k >= 0 && k < g.planes && j >= 0 && j < g.rows && i >= 0 && i < g.columns;
}
