// The first half of a sum or a maximum over all items of a kernel, as DeviceReduction takes it. Its order is fixed.

// A kernel that reduces takes this after GRID. It has room for each work group's part of each result.
#define PARTS global double *parts, int largest

// The cells of an item, which are at the same place of several planes.
#define FOR_OWN_CELLS(k, j, i) \
    for (int i = get_global_id(0), j = get_global_id(1), k = get_global_id(2); \
         i < g.columns && k < g.planes; k += get_global_size(2))

double combined(double a, double b, int largest) {
    return largest ? fmax(a, b) : a + b;
}

// Leaves a work group's part of the result with this number. All of its GROUP items must call this, with room for a value each.
void leave(PARTS, int result, double own, local double *values) {
    int n = get_local_id(0);
    barrier(CLK_LOCAL_MEM_FENCE);
    values[n] = own;
    for (int stride = GROUP / 2; stride > 0; stride /= 2) {
        barrier(CLK_LOCAL_MEM_FENCE);
        if (n < stride) values[n] = combined(values[n], values[n + stride], largest);
    }
    long layer = (long) result * get_num_groups(2) + get_group_id(2);
    if (n == 0) parts[(layer * get_num_groups(1) + get_group_id(1)) * get_num_groups(0) + get_group_id(0)] = values[0];
}
