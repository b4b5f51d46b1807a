// The paraxial equation at several wavenumbers, as in DgProduct. Each element has LOCAL unknowns and TRACES values on its
// edges. A column is one element at one wavenumber, and each row of a register has all columns side by side, those of an
// element together. So neighbouring items read neighbouring values, and the same or neighbouring entries of a matrix.
#define ENTRY(row) ((long) (row) * elements + e)
#define VALUE_AT(row) ((long) (row) * columns + column)

// The terms of a stage.
enum { WAVENUMBER = FIRST_TERM, CURVATURE };

// A work group takes TILE_ROWS rows of TILE_COLUMNS columns, which then come from memory once for all those rows.
int own_column(void) {
    return get_group_id(0) * TILE_COLUMNS + get_local_id(0) % TILE_COLUMNS;
}

int own_row(void) {
    return get_group_id(1) * TILE_ROWS + get_local_id(0) / TILE_COLUMNS;
}

kernel void paraxial_traces(global const double *table, int offset, int elements, int fields,
                            global const double *to_traces, global const double2 *registers, global double2 *traces) {
    int column = own_column(), row = own_row(), columns = elements * fields, e = column / fields;
    if (column >= columns || row >= TRACES) return;
    Stage stage = stage_of(table + offset, column % fields, fields);
    if (!whole(stage, HAS_RATE)) return;
    global const double2 *u = registers + whole(stage, INPUT) * (LOCAL + 1L) * columns;
    double2 sum = 0;
    for (int j = 0; j < LOCAL; j++) sum += to_traces[ENTRY(row * LOCAL + j)] * u[VALUE_AT(j)];
    traces[VALUE_AT(row)] = sum;
}

// F = i * (-K u / 2k + k * curvature * (X u + f)), and in the last row the rate of the work. It goes straight into the
// stepper's registers. No item writes the register that is read.
kernel void paraxial_stage(global const double *table, int offset, int elements, int fields,
                           global const double *stiffness, global const double *position, global const double *to_traces,
                           global const int *partners, global const double *f, global const double2 *traces,
                           global double2 *registers) {
    int column = own_column(), i = own_row(), columns = elements * fields, e = column / fields, field = column % fields;
    if (column >= columns || i > LOCAL) return;
    Stage stage = stage_of(table + offset, field, fields);
    long size = (LOCAL + 1L) * columns;
    double2 sum = 0;
    if (whole(stage, HAS_RATE)) {
        global const double2 *u = registers + whole(stage, INPUT) * size;
        double k = number(stage, WAVENUMBER), curvature = number(stage, CURVATURE);
        double alpha = -1 / (2 * k), beta = k * curvature;
        if (i == LOCAL) {
            for (int j = 0; j < LOCAL; j++) sum += curvature * f[ENTRY(j)] * u[VALUE_AT(j)];
        } else {
            for (int j = 0; j < LOCAL; j++) {
                sum += (alpha * stiffness[ENTRY(i * LOCAL + j)] + beta * position[ENTRY(i * LOCAL + j)]) * u[VALUE_AT(j)];
            }
            for (int row = 0; row < TRACES; row++) {
                long partner = partners[ENTRY(row)];
                double2 both = traces[VALUE_AT(row)];
                if (partner >= 0) both += traces[partner * fields + field];
                sum -= alpha * to_traces[ENTRY(row * LOCAL + i)] * both;
            }
            sum = (double2) (-sum.y, sum.x + beta * f[ENTRY(i)]);
        }
    }
    advance(stage, registers + VALUE_AT(i), size, 1, 0, &sum);
}

// For each field and each row of its register in `states`, the sum over the elements: weighted for the unknowns, and
// plain for the work.
kernel void paraxial_project(int elements, int fields, global const int *states, global const double *weights,
                             global const double2 *registers, global double2 *sums) {
    int field = get_global_id(0), row = get_global_id(1), columns = elements * fields;
    if (field >= fields) return;
    global const double2 *u = registers + states[field] * (LOCAL + 1L) * columns;
    double2 sum = 0;
    for (int e = 0; e < elements; e++) {
        int column = e * fields + field;
        sum += (row < LOCAL ? weights[ENTRY(row)] : 1.0) * u[VALUE_AT(row)];
    }
    sums[field * (LOCAL + 1) + row] = sum;
}

// One field's unknowns, element by element.
kernel void paraxial_unknowns(int elements, int fields, int field, int state, global const double2 *registers,
                              global double2 *unknowns) {
    int e = get_global_id(0), row = get_global_id(1), columns = elements * fields, column = e * fields + field;
    if (e < elements) unknowns[(long) e * LOCAL + row] = registers[state * (LOCAL + 1L) * columns + VALUE_AT(row)];
}
