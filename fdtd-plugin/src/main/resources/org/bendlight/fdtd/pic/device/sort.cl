// A radix sort of the particles, from the least digit of their keys to the greatest. Those with equal keys keep their order.
// It moves marks, each of which is a key and a particle's number.

#define RADIX (1 << DIGIT_BITS)
#define DIGIT(mark) ((mark).x >> shift & (RADIX - 1))

// In a pass, an item takes `each` consecutive marks, of which the digit at `shift` counts.
#define PASS int chunks, int each, int shift, global const int2 *marks
#define FOR_OWN_MARKS(p) for (long p = (long) chunk * each; p < min((long) count, (long) (chunk + 1) * each); p++)

// The key is the cell within the patch, or else 1 for a lost particle and 0 for the others.
kernel void label(CLOUD, PATCH, int by_cell, global const double *positions, global int2 *marks) {
    int p = get_global_id(0);
    if (p >= count) return;
    double z = COLUMN(positions, 0, p);
    int key = !by_cell ? isnan(z) != 0
            : NODE((int) (z - z0), AXES == 3 ? (int) (COLUMN(positions, 2, p) - y0) : 0, (int) (COLUMN(positions, 1, p) - x0));
    marks[p] = (int2) (key, p);
}

// Counts each digit in each chunk.
kernel void tally(CLOUD, PASS, global int *counts) {
    int chunk = get_global_id(0), own[RADIX] = {0};
    if (chunk >= chunks) return;
    FOR_OWN_MARKS(p) own[DIGIT(marks[p])]++;
    for (int digit = 0; digit < RADIX; digit++) counts[digit * chunks + chunk] = own[digit];
}

// Replaces each count by the sum of those before it. It is for one work group of SCAN items, each of which takes a stretch.
kernel void accumulate(GRID, int count, global int *counts) {
    local int sums[SCAN];
    int item = get_local_id(0), each = count / SCAN + 1, from = min(count, item * each), to = min(count, from + each);
    int sum = 0;
    for (int n = from; n < to; n++) sum += counts[n];
    sums[item] = sum;
    barrier(CLK_LOCAL_MEM_FENCE);
    sum = 0;
    for (int n = 0; n < item; n++) sum += sums[n];
    for (int n = from; n < to; n++) {
        int own = counts[n];
        counts[n] = sum;
        sum += own;
    }
}

// Puts the marks in the order of their digit.
kernel void distribute(CLOUD, PASS, global const int *starts, global int2 *sorted) {
    int chunk = get_global_id(0), next[RADIX];
    if (chunk >= chunks) return;
    for (int digit = 0; digit < RADIX; digit++) next[digit] = starts[digit * chunks + chunk];
    FOR_OWN_MARKS(p) sorted[next[DIGIT(marks[p])]++] = marks[p];
}

// Puts the first `width` columns of an array in the order of the marks.
kernel void reorder(CLOUD, int width, global const int2 *marks, global const double *from, global double *to) {
    int p = get_global_id(0);
    for (int a = 0; p < count && a < width; a++) COLUMN(to, a, p) = COLUMN(from, a, marks[p].y);
}
