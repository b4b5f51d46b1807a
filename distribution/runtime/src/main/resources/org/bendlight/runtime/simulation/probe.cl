// Loads a value, takes it through `rounds` rounds of four independent multiply-adds, and stores it.
kernel void probe(int count, int rounds, global double *values) {
    int n = get_global_id(0);
    if (n >= count) return;
    double a = values[n], b = a + 1, c = a + 2, d = a + 3;
    for (int round = 0; round < rounds; round++) {
        a = 0.5 * a + 1;
        b = 0.5 * b + 1;
        c = 0.5 * c + 1;
        d = 0.5 * d + 1;
    }
    values[n] = (a + b) - (c + d);
}
