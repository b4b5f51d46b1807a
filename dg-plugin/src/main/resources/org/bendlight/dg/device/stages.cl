// The stages of explicit steppers, as Tape records them. A program defines REAL, the type of a coefficient, VALUE, that of
// an entry of a register, and TERMS, how many numbers of its own a stage has.

// A stage starts with these numbers. Its terms follow, and then five numbers for each update.
enum { HAS_RATE, INPUT, OUTPUT, KEEP, SCALE, UPDATES, OBSERVED_AT, OBSERVED_FROM, OBSERVED_TO, FIRST_TERM };

// One field's stage. The same number of all fields lies side by side.
typedef struct {
    global const double *numbers;
    int fields;
} Stage;

Stage stage_of(global const double *table, int field, int fields) {
    Stage stage;
    stage.numbers = table + field;
    stage.fields = fields;
    return stage;
}

double number(Stage stage, int n) {
    return stage.numbers[n * stage.fields];
}

int whole(Stage stage, int n) {
    return (int) number(stage, n);
}

// Takes `count` entries, `spacing` apart, through a stage: out = keep * out + scale * F, and then each update
// out = a * x + b * y. `u` points at the first of them in register 0, and a register has `size` entries. `values` brings F,
// and is overwritten. All loads of a pass come before its stores, so that they wait for memory together.
void advance(Stage stage, global VALUE *u, long size, int count, int spacing, VALUE *values) {
    if (whole(stage, HAS_RATE)) {
        global VALUE *out = u + whole(stage, OUTPUT) * size;
        REAL keep = (REAL) number(stage, KEEP), scale = (REAL) number(stage, SCALE);
        for (int n = 0; n < count; n++) values[n] *= scale;
        if (keep != 0) {
            for (int n = 0; n < count; n++) values[n] += keep * out[n * spacing];
        }
        for (int n = 0; n < count; n++) out[n * spacing] = values[n];
    }
    int past = FIRST_TERM + TERMS + 5 * whole(stage, UPDATES);
    for (int at = FIRST_TERM + TERMS; at < past; at += 5) {
        global VALUE *out = u + whole(stage, at) * size;
        global const VALUE *x = u + whole(stage, at + 2) * size, *y = u + whole(stage, at + 4) * size;
        REAL a = (REAL) number(stage, at + 1), b = (REAL) number(stage, at + 3);
        for (int n = 0; n < count; n++) values[n] = a * x[n * spacing] + b * y[n * spacing];
        for (int n = 0; n < count; n++) out[n * spacing] = values[n];
    }
}
