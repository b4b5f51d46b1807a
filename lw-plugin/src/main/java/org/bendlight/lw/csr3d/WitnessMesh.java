package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.X;

import java.util.function.IntToDoubleFunction;
import org.bendlight.lw.quadrature.Lagrange;

/**
 * The witnesses that cover the bunch. Rows are even in a. Across, they follow the bunch's ridge, and are even in a coordinate η that is
 * b less the ridge in the core, and closes up in the halo.
 */
final class WitnessMesh {

    /** The spacings for a smooth bunch, in rms sizes. */
    private static final double ALONG = 0.3;

    private static final double ACROSS = 0.65;

    /** Halo beyond this many thicknesses from the ridge feels what it would feel there. η tends to the second number. */
    private static final double REACH = 6;

    private static final double LIMIT = 5;

    final int rows;
    final int columns;
    final Envelope envelope;

    private final DensityMesh density;
    private final ScaledParticles.Outline outline;
    private final double lowA;
    private final double stepA;
    private final double thickness;
    private final double halfEta;

    /** For the a between two values. */
    WitnessMesh(SelfField field, double lowA, double highA) {
        envelope = field.envelope();
        density = field.history().last().mesh();
        outline = field.outline();
        double refinement = field.refinement();
        this.lowA = lowA;
        double detail = density.cutoffA() / (refinement * Resolution.ALONG);
        rows = Math.max(
                Lagrange.POINTS, 1 + (int) Math.ceil((highA - lowA) * refinement * Math.pow(detail, 1.2) / ALONG));
        stepA = (highA - lowA) / (rows - 1);

        // The filter leaves no ridge thinner than this.
        thickness = Math.hypot(outline.thickness(), 2 / density.cutoffB());
        halfEta = eta(REACH);
        columns = Math.max(Lagrange.POINTS, 1 + (int) Math.ceil(2 * halfEta * refinement / ACROSS));
    }

    private static double eta(double offset) {
        return offset / Math.sqrt(1 + offset * offset * (1 / (LIMIT * LIMIT)));
    }

    /** The place of a among the rows. */
    double row(double a) {
        return (a - lowA) * (1 / stepA);
    }

    /** The place of a point among the columns, not beyond the outer ones. */
    double column(double a, double b) {
        double offset = (b - outline.ridge(a)) * (1 / thickness);
        double inside = offset > REACH ? REACH : offset < -REACH ? -REACH : offset;
        return (eta(inside) + halfEta) * ((columns - 1) / (2 * halfEta));
    }

    private double a(int witness) {
        return lowA + stepA * Math.floorDiv(witness, columns);
    }

    /** A witness's distance from the ridge, in thicknesses. */
    private double offset(int witness) {
        double eta = halfEta * (2.0 * (witness % columns) / (columns - 1) - 1);
        return eta / Math.sqrt(1 - eta * eta / (LIMIT * LIMIT));
    }

    /** Beyond the bunch's ends, neither its tilt nor its ridge goes on. */
    private double within(double a) {
        return Math.max(outline.box().lowA() - ALONG, Math.min(outline.box().highA() + ALONG, a));
    }

    private double b(int witness) {
        return outline.ridge(within(a(witness))) + thickness * offset(witness);
    }

    /** Row after row. */
    Witnesses witnesses() {
        Witnesses all =
                new Witnesses(new double[rows * columns], new double[rows * columns], new double[rows * columns]);
        for (int n = 0; n < all.count(); n++) {
            double along = within(a(n)) * envelope.length();
            all.tau()[n] = a(n) * envelope.length();
            all.x()[n] = envelope.mean()[X] + envelope.tilt() * along + b(n) * envelope.width();
            all.slope()[n] = envelope.slope(along, all.x()[n]);
        }
        return all;
    }

    /** The mean over the charge in some rows, of values by witness. */
    double mean(IntToDoubleFunction values, int fromRow, int toRow) {
        double sum = 0;
        double weights = 0;
        for (int n = fromRow * columns; n < toRow * columns; n++) {
            sum += weight(n) * values.applyAsDouble(n);
            weights += weight(n);
        }
        return sum / weights;
    }

    /** In proportion to the charge that a witness stands for. Where there is none, a faint Gaussian about the ridge decides. */
    private double weight(int witness) {
        double offset = offset(witness);
        double width = Math.pow(1 + offset * offset / (LIMIT * LIMIT), 1.5);
        return width * (Math.max(0, density.density(a(witness), b(witness))) + 1e-3 * Math.exp(-offset * offset / 2));
    }
}
