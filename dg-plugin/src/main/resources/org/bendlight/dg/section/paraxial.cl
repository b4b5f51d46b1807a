// The paraxial right-hand side, as in DgProduct. Each element has LOCAL unknowns and TRACES values on its edges.
// Every array has the elements side by side, so neighbouring work items read neighbouring entries.
#define AT(row) ((long) (row) * elements + e)

kernel void trace(int elements, global const double *to_traces, global const double2 *u, global double2 *traces) {
    int e = get_global_id(0), row = get_global_id(1);
    if (e >= elements) return;
    double2 sum = 0;
    for (int j = 0; j < LOCAL; j++) sum += to_traces[AT(row * LOCAL + j)] * u[AT(j)];
    traces[AT(row)] = sum;
}

// out = keep * out + scale * i * (-K u / 2k + k * curvature * (X u + f)), and in the last row the rate of the work.
kernel void rate(int elements, global const double *stiffness, global const double *position,
                 global const double *to_traces, global const int *partners, global const double *f,
                 global const double2 *traces, global const double2 *u, double k, double curvature, double keep,
                 double scale, global double2 *out) {
    int e = get_global_id(0), i = get_global_id(1);
    if (e >= elements) return;
    double alpha = -1 / (2 * k), beta = k * curvature;
    double2 sum = 0;
    if (i == LOCAL) {
        for (int j = 0; j < LOCAL; j++) sum += curvature * f[AT(j)] * u[AT(j)];
    } else {
        for (int j = 0; j < LOCAL; j++) {
            sum += (alpha * stiffness[AT(i * LOCAL + j)] + beta * position[AT(i * LOCAL + j)]) * u[AT(j)];
        }
        for (int row = 0; row < TRACES; row++) {
            int partner = partners[AT(row)];
            double2 both = traces[AT(row)] + (partner < 0 ? (double2) 0 : traces[partner]);
            sum -= alpha * to_traces[AT(row * LOCAL + i)] * both;
        }
        sum = (double2) (-sum.y, sum.x + beta * f[AT(i)]);
    }
    out[AT(i)] = keep * out[AT(i)] + scale * sum;
}

kernel void combine(int length, global double *out, double a, global const double *x, double b,
                    global const double *y) {
    int n = get_global_id(0);
    if (n < length) out[n] = a * x[n] + b * y[n];
}
