// The sum over all cells of DENSITY, which DeviceEnergy defines with its PARAMETERS. The order of the sum is fixed.

// A product of two values at a place with this weight of the wall.
double weighed(double product, double weight) {
    return weight == 0 ? 0.0 : product / weight;
}

// All GROUP items of a work group must call this. The first one gets the sum.
double sum_of_group(double own, local double *sums) {
    int n = get_local_id(0);
    sums[n] = own;
    for (int stride = GROUP / 2; stride > 0; stride /= 2) {
        barrier(CLK_LOCAL_MEM_FENCE);
        if (n < stride) sums[n] += sums[n + stride];
    }
    return sums[n];
}

// An item takes the same cell of several planes, and each work group leaves one part of the sum.
kernel void energy(GRID, global double *parts, PARAMETERS) {
    local double sums[GROUP];
    int i = get_global_id(0), j = get_global_id(1);
    double own = 0;
    for (int k = get_global_id(2); i < g.columns && k < g.planes; k += get_global_size(2)) {
        Cell c = cell(g, k, j, i);
        own += DENSITY;
    }
    double part = sum_of_group(own, sums);
    if (get_local_id(0) == 0) parts[(get_global_id(2) * g.rows + j) * get_num_groups(0) + get_group_id(0)] = part;
}

// For one work group.
kernel void total(GRID, global const double *parts, int count, global double *result) {
    local double sums[GROUP];
    double own = 0;
    for (int n = get_local_id(0); n < count; n += GROUP) own += parts[n];
    double sum = sum_of_group(own, sums);
    if (get_local_id(0) == 0) result[0] = sum;
}
