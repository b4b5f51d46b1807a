package org.bendlight.fdtd.particle;

import static org.bendlight.api.grid.Deposition.BATCH;

import java.util.Arrays;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.fdtd.kernel.Squares;
import org.bendlight.fdtd.kernel.Squares.Term;
import org.bendlight.fdtd.kernel.Stencils;

/**
 * Esirkepov's fluxes in three dimensions, for degrees 1 and 2. The moves that start from one cell add up in a block of their own, in whole
 * vectors, and each block then goes into the grid once.
 */
final class SolidDeposit {
    /** The fluxes along one axis: four planes. A block has those along z, y and x. */
    private static final int PART = 4 * Squares.SQUARE;

    private static final int BLOCK = 3 * PART;

    /** With fewer than three particles to a cell, it is quicker to go particle by particle. */
    private static final int MOST_BLOCKS = BATCH / 3;

    private static final int SLOT_BITS = 8;

    private final MoveShapes x;
    private final MoveShapes y;
    private final MoveShapes z;
    private final double[] mean = Squares.rowsFor(BATCH);
    private final double[] change = Squares.rowsFor(BATCH);
    private final double[] passed = Squares.rowsFor(BATCH);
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
        Squares.spread(x.mean, weights, count, mean);
        Squares.spread(x.change, weights, count, change);
        Squares.spread(x.passed, weights, count, passed);
        Squares.accumulate(
                blocks, places, 0, new Term(mean, y.mean, z.passed), new Term(change, y.change, z.passed), count);
        Squares.accumulate(
                blocks, places, PART, new Term(mean, y.passed, z.mean), new Term(change, y.passed, z.change), count);
        Squares.accumulate(
                blocks,
                places,
                2 * PART,
                new Term(passed, y.mean, z.mean),
                new Term(passed, y.change, z.change),
                count);
        int nodes = order + 2;
        for (int block = 0; block < used; block++) {
            // No flux leaves the last node along its own axis.
            int from = Stencils.LEAD + block * BLOCK;
            empty(from, nodes - 1, nodes, nodes, box, fluxes.z(), corners[block]);
            empty(from + PART, nodes, nodes - 1, nodes, box, fluxes.y(), corners[block]);
            empty(from + 2 * PART, nodes, nodes, nodes - 1, box, fluxes.x(), corners[block]);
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

    private void empty(int from, int planes, int rows, int columns, Box box, double[] flux, int corner) {
        for (int k = 0; k < planes; k++) {
            for (int j = 0; j < rows; j++) {
                int source = from + k * Squares.SQUARE + 4 * j;
                int target = corner + box.index(k, j, 0);
                flux[target] += blocks[source];
                flux[target + 1] += blocks[source + 1];
                if (columns > 2) {
                    flux[target + 2] += blocks[source + 2];
                }
                if (columns > 3) {
                    flux[target + 3] += blocks[source + 3];
                }
            }
        }
    }
}
