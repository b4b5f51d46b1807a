package org.bendlight.lw.csr1d;

import java.util.function.DoubleUnaryOperator;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.tracking.BeamSlice;
import org.bendlight.api.tracking.LinearResponse;
import org.bendlight.lw.linefield.RippleImpedance;

/** The impedance of CSR in the 1D model, with its transients at finite γ and with all earlier bends. A rough result is that of free space. */
public final class CsrResponse implements LinearResponse {
    /** The transients ring with a phase that grows as the cube of the distance into a bend, and at most linearly behind it. A cell is these shares of that distance. */
    private static final double IN_BEND = 0.1;

    private static final double BEHIND = 0.25;

    /** Echoes from walls ring far behind a bend too. There a cell is this share of the distance from its start. */
    private static final double WITH_ECHOES = 0.03;

    private final Orbit path;
    private final boolean hasWalls;
    private final PathField field;

    /** {@code imageSpaceCharge} is the key of the effect, and {@code level} that of {@link org.bendlight.api.tracking.Effect#linearResponse}. */
    public CsrResponse(Orbit path, Chamber chamber, boolean imageSpaceCharge, int level) {
        this.path = path;
        Chamber walls = level < 0 ? new Chamber.FreeSpace() : chamber;
        hasWalls = !walls.isFreeSpace();
        field = new PathField(path, walls, Shielding.about(walls, path), imageSpaceCharge, level > 0 ? 2 : 1);
    }

    @Override
    public Complex[] impedance(BeamSlice slice, double[] k) {
        if (!field.acts(slice.s())) {
            return LinearResponse.super.impedance(slice, k);
        }
        DoubleUnaryOperator centroid = angle -> slice.x() * Math.cos(angle) + slice.y() * Math.sin(angle);
        return RippleImpedance.of(
                field.at(slice.s(), slice.gamma(), centroid, PathField.FIRST_ECHOES), k, slice.beta());
    }

    @Override
    public double longestCell(double s, double k) {
        return LineModel.lastBend(path, s + LineModel.SAME_PLACE)
                .map(bend -> {
                    double formation = Math.min(bend.length(), LineModel.overtakingLength(1 / k, bend.curvature()));
                    if (s + LineModel.SAME_PLACE < bend.end()) {
                        return IN_BEND * Math.max(2 * formation, s - bend.start());
                    }
                    double direct = BEHIND * (formation + s - bend.end());
                    return hasWalls ? Math.min(direct, WITH_ECHOES * (bend.length() + s - bend.start())) : direct;
                })
                .orElse(Double.POSITIVE_INFINITY);
    }
}
