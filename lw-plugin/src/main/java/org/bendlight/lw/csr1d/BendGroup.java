package org.bendlight.lw.csr1d;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.tracking.Preview;

/**
 * A stretch whose bends may feel each other's echoes in a chamber, while those of earlier bends no longer reach the bunch. So a field
 * solver may start afresh with it.
 *
 * @param bends indices among the path's arcs
 */
public record BendGroup(double from, double to, List<Integer> bends) {
    /** Arcs of less than this angle only steer. Their own radiation is too weak to decide which model holds. */
    public static final double STEERING = 2e-3;

    /** Radiation is gone once it lags by this many rms lengths, or cavities have changed the energy by this share. */
    private static final double BEHIND = 8;

    private static final double OTHER_ENERGY = 0.1;

    /** So many bends, as in a chicane, may help radiation to catch up again. */
    private static final int CATCHING_UP = 4;

    /** They cover the beamline. */
    public static List<BendGroup> of(Preview preview, Chamber chamber, double length) {
        Shielding walls = Shielding.about(chamber, preview.path());
        List<Orbit.Arc> arcs = preview.path().arcs();
        List<Integer> all = IntStream.range(0, arcs.size())
                .filter(n -> arcs.get(n).angle() > STEERING)
                .boxed()
                .toList();
        List<BendGroup> groups = new ArrayList<>();
        double from = 0;
        int first = 0;
        for (int n = 1; n < all.size(); n++) {
            List<Integer> next = all.subList(n, Math.min(all.size(), n + CATCHING_UP));
            double turn =
                    next.stream().mapToDouble(bend -> arcs.get(bend).angle()).sum();
            double start = arcs.get(all.get(n)).start();
            if (isGone(arcs.get(all.get(n - 1)).end(), start, turn, preview, Math.max(walls.width(), walls.height()))) {
                groups.add(new BendGroup(from, start, all.subList(first, n)));
                from = start;
                first = n;
            }
        }
        groups.add(new BendGroup(from, length, all.subList(first, all.size())));
        return groups;
    }

    /**
     * Along a straight, the pipe's lowest mode at the top of the bunch's spectrum, k = 3/σ, lags by (π/k·size)²/2 for each metre. A later turn
     * gives it back at most its angle times half the size.
     */
    private static boolean isGone(double from, double to, double turn, Preview preview, double size) {
        if (Math.abs(preview.path().energy(to) / preview.path().energy(from) - 1) > OTHER_ENERGY) {
            return true;
        }
        List<Preview.Cell> cells = preview.cells(from, to);
        if (cells.isEmpty()) {
            return false;
        }
        double rms = cells.get(0).length();
        return (to - from) * Math.pow(Math.PI * rms / (3 * size), 2) / 2 > BEHIND * rms + turn * size / 2;
    }
}
