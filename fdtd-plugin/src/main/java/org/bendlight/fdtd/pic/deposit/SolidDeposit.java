package org.bendlight.fdtd.pic.deposit;

import static org.bendlight.api.grid.Deposition.BATCH;

import java.util.Arrays;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.fdtd.kernel.NodeBlocks;
import org.bendlight.fdtd.kernel.Stencils;

/**
 * Esirkepov's fluxes in three dimensions, for degrees 1 and 2. The moves that start from one cell add up in a block of their own, in whole
 * vectors, and each block then goes into the grid once.
 */
final class SolidDeposit {
    /** The fluxes along one axis: three squares, since none leaves the last of the four nodes. A block has those along z, y and x. */
    private static final int PART = 3 * NodeBlocks.SQUARE;

    private static final int BLOCK = 3 * PART;

    /** With fewer than three particles to a cell, it is quicker to go particle by particle. */
    private static final int MOST_BLOCKS = BATCH / 3;

    private static final int SLOT_BITS = 8;

    private final MoveShapes x;
    private final MoveShapes y;
    private final MoveShapes z;
    private final NodeBlocks.Shape alongX = new NodeBlocks.Shape(BATCH);
    private final NodeBlocks.Shape alongY = new NodeBlocks.Shape(BATCH);
    private final NodeBlocks.Shape alongZ = new NodeBlocks.Shape(BATCH);
    private final double[] blocks = new double[Stencils.LEAD + BLOCK * MOST_BLOCKS];
    private final int[] places = new int[BATCH];

    /** Each block's first node in the box. */
    private final int[] corners = new int[MOST_BLOCKS];

    /** A hash table from a first node to its block, with −1 where it is empty. */
    private final int[] slots = new int[1 << SLOT_BITS];

    SolidDeposit(MoveShapes x, MoveShapes y, MoveShapes z) {
        this.x = x;
        this.y = y;
        this.z = z;
    }

    /** Deposits the moves that the shapes were prepared for, unless they are spread too thinly. */
    boolean add(int order, double[] weights, int count, Box box, Columns fluxes) {
        int used = assignBlocks(count, box);
        if (used < 0) {
            return false;
        }
        alongX.set(x.mean, x.change, count);
        alongY.set(y.mean, y.change, count);
        alongZ.set(z.mean, z.change, count);
        NodeBlocks.accumulate(blocks, places, 0, alongY, alongX, z.passed, weights, count);
        NodeBlocks.accumulate(blocks, places, PART, alongZ, alongX, y.passed, weights, count);
        NodeBlocks.accumulate(blocks, places, 2 * PART, alongZ, alongY, x.passed, weights, count);
        int plane = box.stride(Axis.Z);
        int row = box.stride(Axis.Y);
        for (int block = 0; block < used; block++) {

            int from = Stencils.LEAD + block * BLOCK;
            empty(from, order, fluxes.z(), corners[block], plane, row, 1);
            empty(from + PART, order, fluxes.y(), corners[block], row, plane, 1);
            empty(from + 2 * PART, order, fluxes.x(), corners[block], 1, plane, row);
        }
        Arrays.fill(blocks, 0, Stencils.LEAD + used * BLOCK, 0);
        return true;
    }

    /** The number of blocks, or −1 if there would be too many. */
    private int assignBlocks(int count, Box box) {
        Arrays.fill(slots, -1);
        int used = 0;
        for (int p = 0; p < count; p++) {
            int corner = box.index((int) z.first[p], (int) y.first[p], (int) x.first[p]);
            int slot = (corner * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
            while (slots[slot] >= 0 && corners[slots[slot]] != corner) {
                slot = (slot + 1) & (slots.length - 1);
            }
            if (slots[slot] < 0) {
                if (used == MOST_BLOCKS) {
                    return -1;
                }
                corners[used] = corner;
                slots[slot] = used++;
            }
            places[p] = Stencils.LEAD + slots[slot] * BLOCK;
        }
        return used;
    }

    /** Adds one part of a block to the grid, in which its squares, rows and columns lie these strides apart. */
    private void empty(int from, int order, double[] flux, int corner, int square, int row, int column) {
        for (int k = 0; k <= order; k++) {
            for (int j = 0; j <= order + 1; j++) {
                int source = from + k * NodeBlocks.SQUARE + 4 * j;
                int target = corner + k * square + j * row;
                flux[target] += blocks[source];
                flux[target + column] += blocks[source + 1];
                flux[target + 2 * column] += blocks[source + 2];
                if (order > 1) {
                    flux[target + 3 * column] += blocks[source + 3];
                }
            }
        }
    }
}
