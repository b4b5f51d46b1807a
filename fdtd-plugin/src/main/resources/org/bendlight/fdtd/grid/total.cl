// The second half of a sum or a maximum. A work group joins the `count` parts of one result.
kernel void total(GRID, PARTS, int count, global double *results) {
    local double values[GROUP];
    double own = 0;
    for (int n = get_local_id(0); n < count; n += GROUP) own = combined(own, parts[get_global_id(1) * count + n], largest);
    leave(results, largest, 0, own, values);
}
