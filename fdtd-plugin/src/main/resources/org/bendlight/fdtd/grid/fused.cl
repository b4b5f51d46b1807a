// Several stages of an explicit scheme in one pass. Neighbouring work items lie along x, so their loads and stores coalesce.
// FusedStages defines PARAMETERS, the statements STAGES, and IDLE, which holds where they would change nothing.
kernel void stages(GRID, int first_plane, int first_row, int first_column, PARAMETERS) {
    int i = first_column + get_global_id(0), j = first_row + get_global_id(1), k = first_plane + get_global_id(2);
    if (i >= g.columns) return;
    Cell c = cell(g, k, j, i);
    if (IDLE) return;
    STAGES
}
