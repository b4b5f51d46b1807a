// The sum over all cells of DENSITY, which DeviceEnergy defines with its PARAMETERS.

// A product of two values at a place with this weight of the wall.
double weighed(double product, double weight) {
    return weight == 0 ? 0.0 : product / weight;
}

kernel void energy(GRID, PARTS, PARAMETERS) {
    local double values[GROUP];
    double own = 0;
    FOR_OWN_CELLS(k, j, i) {
        Cell c = cell(g, k, j, i);
        own += DENSITY;
    }
    leave(parts, largest, 0, own, values);
}
