package org.bendlight.dg.kernel;

import static org.bendlight.mesh.simd.Lanes.WIDTH;

/** What a node of a group of elements holds. Each entry has a value for each of the group's {@code WIDTH} elements. */
public final class MaxwellNode {
    /** The fields, in order. They form the pairs Vs, Vx and Y of {@link DoubleMaxwellKernel}. */
    public static final int ES = 0;

    public static final int HS = 1;
    public static final int EX = 2;
    public static final int HX = 3;
    public static final int HY = 4;
    public static final int MINUS_EY = 5;
    public static final int FIELDS = 6;

    /** The metric: W·(r_s/η, r_x, t_s/η, t_x) and 1/W, with reference coordinates r, t and W = J·η. */
    public static final int METRICS = 5;

    /** On a face: the unit normal in the physical plane, and half the face's physical length. */
    public static final int NORMALS = 3;

    /** The values in a pair of fields. */
    static final int PAIR = 2 * WIDTH;

    private MaxwellNode() {}

    /** The operations for one element: 16·Np² + 28·Np·(N + 1) in the products, and the rest at nodes and face nodes. */
    public static int flops(int order) {
        int nodes = (order + 1) * (order + 2) / 2;
        return nodes * (16 * nodes + 28 * (order + 1) + 53) + 66 * (order + 1);
    }
}
