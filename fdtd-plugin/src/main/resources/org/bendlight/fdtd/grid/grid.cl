// What all kernels on a Yee grid share. The planes of an array form a ring, in which plane -1 has the slot `ring`.
typedef struct {
    int ring, planes, rows, columns, padded, pitch, first, length;
} Grid;

#define GRID constant Grid *g

long slot(GRID, int k) {
    int n = k + 1 + g->ring;
    return n < g->planes + 2 ? n : n - g->planes - 2;
}

long place(GRID, int k, int j, int i) {
    return slot(g, k) * g->length + g->first + j * g->pitch + i;
}

double wall(GRID, global const double *weights, int k, int i) {
    return weights[slot(g, k) * g->padded + i];
}

// OpenCL 1.2 has no atomic sum of doubles, and no function that takes either address space.
// The first guess of the sum is zero, since a plain read would race with the other items' exchanges.
#define ATOMIC_ADD(name, space) \
    void name(space double *sum, double value) { \
        long seen = 0, expected; \
        do { \
            expected = seen; \
            seen = atom_cmpxchg((volatile space long *) sum, expected, as_long(as_double(expected) + value)); \
        } while (seen != expected); \
    }

ATOMIC_ADD(add_global, global)
ATOMIC_ADD(add_local, local)
