package org.bendlight.fdtd.grid;

import java.util.List;
import org.bendlight.api.parallel.Slabs.Span;

/**
 * The part of a grid's arrays that goes into a message: some planes, and in each of them pieces at equal distances.
 *
 * @param first where the first piece starts in a plane
 * @param pitch the distance from one piece to the next
 * @param width the length of a piece, unless the plane ends sooner
 */
record Cutout(Span planes, int first, int pitch, int pieces, int width) {
    /** Whole planes, of any length. */
    static final Cutout WHOLE = new Cutout(new Span(-1, Integer.MAX_VALUE), 0, 0, 1, Integer.MAX_VALUE);

    /** A region with one more cell on every side, which may be a periodic copy. */
    static Cutout around(Region region, Layout layout) {
        Span rows = region.rows().widened(layout.y.isFlat() ? 0 : 1);
        Span columns = region.columns().widened(1);
        return new Cutout(
                region.planes().widened(1),
                layout.row(rows.from()) + columns.from(),
                layout.pitch,
                rows.size(),
                columns.size());
    }

    private int widthIn(double[] plane) {
        return Math.min(width, plane.length);
    }

    /** The length of the message for some planes. */
    int length(List<double[]> some) {
        long length = 0;
        for (double[] plane : some) {
            length += (long) pieces * widthIn(plane);
        }
        return Math.toIntExact(length);
    }

    /** The pieces of some planes, one after the other. */
    double[] pack(List<double[]> some) {
        double[] message = new double[length(some)];
        int at = 0;
        for (double[] plane : some) {
            for (int n = 0; n < pieces; n++, at += widthIn(plane)) {
                System.arraycopy(plane, first + n * pitch, message, at, widthIn(plane));
            }
        }
        return message;
    }

    /** The reverse of {@link #pack}. */
    void unpack(double[] message, List<double[]> some) {
        int at = 0;
        for (double[] plane : some) {
            for (int n = 0; n < pieces; n++, at += widthIn(plane)) {
                System.arraycopy(message, at, plane, first + n * pitch, widthIn(plane));
            }
        }
    }
}
