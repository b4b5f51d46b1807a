package org.bendlight.io.formats.ocelot;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.settings.Dimension;
import org.bendlight.io.formats.export.WakeExport;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * Ocelot's table of a point charge's wake. A solver only knows the wake of its bunch, so this is the smoothest causal W0, with an
 * inductance L, for which ∫ W0(s − s′)·λ(s′) ds′ − c²·L·dλ/ds gives that wake back. It holds for bunches of this length and up to it in extent.
 */
public final class OcelotWakeWriter extends WakeExport {
    /** The table has one point for this many of the wake's. */
    private static final int COARSENING = 8;

    private static final int PARTS = 16;

    /** The weight of the table's second differences against the misfit. */
    private static final double SMOOTHING = 1e-3;

    OcelotWakeWriter(Beamline beamline, Optional<Source> source, Assembly assembly, RunContext context) {
        super(source, assembly, context);
        if (beamline.largestCurvature() > 0) {
            throw BadInputException.atKey(
                    "",
                    "The CSR of a bend acts ahead of its source, and Ocelot's wake table holds only what acts behind it.",
                    "Use zlongit or astra-wake, or Ocelot's own CSR for the bends.");
        }
    }

    @Override
    protected void write(double[] behind, double[] values, Folder folder) throws IOException {
        int knots = behind.length / COARSENING + 2;
        double spacing = COARSENING * (behind[1] - behind[0]);
        RealMatrix system = MatrixUtils.createRealMatrix(behind.length + knots - 2, knots + 1);
        for (int i = 0; i < behind.length; i++) {
            for (int n = 0; n < PARTS * (knots - 1); n++) {
                double share = (n % PARTS + 0.5) / PARTS;
                double weight = density.at((Math.floorDiv(n, PARTS) + share) * spacing - behind[i]) * spacing / PARTS;
                system.addToEntry(i, n / PARTS, (1 - share) * weight);
                system.addToEntry(i, n / PARTS + 1, share * weight);
            }
            system.setEntry(i, knots, density.slope(-behind[i]) * Math.pow(density.rms(), 2));
        }
        for (int n = 0; n < 3 * (knots - 2); n++) {
            system.setEntry(behind.length + n / 3, n / 3 + n % 3, n % 3 == 1 ? -2 * SMOOTHING : SMOOTHING);
        }
        double[] fit = new QRDecomposition(system)
                .getSolver()
                .solve(MatrixUtils.createRealVector(Arrays.copyOf(values, system.getRowDimension())))
                .toArray();
        double[] back = system.operate(fit);
        double misfit = Convergence.estimate(values, back, 1, 0).share();
        if (misfit > 1e-2) {
            context.missTolerance("No causal table gives this wake; Ocelot's misses it by "
                    + Dimension.NONE.format(misfit) + " of its peak. Use astra-wake or zlongit.");
        }
        double inductance = fit[knots] * Math.pow(density.rms() / Constants.SPEED_OF_LIGHT, 2);
        double[] distances =
                IntStream.range(0, knots).mapToDouble(n -> n * spacing).toArray();
        folder.writeText("ocelot-wake.dat", "1 0\n" + knots + " 0\n0 " + inductance + "\n0 0\n" + rows(distances, fit));
    }
}
