package org.bendlight.lw.linefield;

import java.util.Arrays;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.lw.quadrature.Lagrange;

/**
 * The impedance that a Green's function has for a ripple. It is the field at the centre of the wave packet λ(z) = exp(ikz − (kz/30)⁴), so sources
 * fade out beyond some five wavelengths. That changes the gain of an endless beam by under 0.1% in free space, but it ends the ringing of Z′ along s,
 * which no grid could follow.
 *
 * <p>The packet depends only on kζ. So on grids that are even in ln ζ and ln k, one table of it serves all k, and each costs one sum of products.
 */
public final class RippleImpedance implements GreenFunction {
    /** The spacing of both grids. Wavenumbers whose logarithms differ by multiples of it need no interpolation, and are six times as cheap. */
    public static final double STEP = 0.02;
    /** The kζ at which the packet has faded to nothing. */
    public static final double REACH = 56;

    private static final double FADE = 30;
    /** Below this kζ at the highest k, three moments stand for the Green's function. */
    private static final double NEAR = 0.03;
    /** The table of the packet starts so many steps below that, where it has long been constant. */
    private static final int BELOW = 1200;

    private static final Packet PACKET = Packet.tabulate();

    /** At z = −ζ &lt; 0, λ is cos − i·sin, and λ′/k is slopeRe + i·slopeIm. */
    private record Packet(double[] cos, double[] sin, double[] slopeRe, double[] slopeIm) {
        static Packet tabulate() {
            int size = BELOW + (int) (Math.log(REACH / NEAR) / STEP);
            Packet packet = new Packet(new double[size], new double[size], new double[size], new double[size]);
            for (int n = 0; n < size; n++) {
                double x = NEAR * Math.exp((n - BELOW) * STEP);
                double fading = 4 * Math.pow(x / FADE, 3) / FADE;
                Complex wave = Complex.phasor(x).times(Math.exp(-Math.pow(x / FADE, 4)));
                packet.cos[n] = wave.re();
                packet.sin[n] = wave.im();
                packet.slopeRe[n] = wave.im() + fading * wave.re();
                packet.slopeIm[n] = wave.re() - fading * wave.im();
            }
            return packet;
        }
    }

    private final double highest;
    private final double reach;
    /** The weights at |ζ| = (NEAR/highest)·exp((j − MARGIN)·STEP), as the sums and the differences of both signs of ζ. */
    private final double[] densityEven;

    private final double[] densityOdd;
    private final double[] slopeEven;
    private final double[] slopeOdd;
    private final double[] densityMoments = new double[3];
    private final double[] slopeMoments = new double[3];
    private final double[] shares = new double[Lagrange.POINTS];
    /** The points from this index on are empty. */
    private int used;

    private RippleImpedance(double lowest, double highest) {
        this.highest = highest;
        reach = REACH / lowest;
        int size = (int) place(reach) + Lagrange.POINTS;
        densityEven = new double[size];
        densityOdd = new double[size];
        slopeEven = new double[size];
        slopeOdd = new double[size];
    }

    /** Z′ in ohms for each metre, at rising wavenumbers, from dE/ds for each coulomb of a beam with this speed over c. */
    public static Complex[] of(LineField.Response response, double[] k, double beta) {
        RippleImpedance spectrum = new RippleImpedance(k[0], k[k.length - 1]);
        response.spreadOn(spectrum);
        Complex[] impedance = new Complex[k.length];
        Arrays.setAll(impedance, i -> spectrum.field(k[i]).times(-1 / (beta * Constants.SPEED_OF_LIGHT)));
        return impedance;
    }

    private double place(double distance) {
        return Math.log(distance * highest / NEAR) / STEP + Lagrange.MARGIN;
    }

    @Override
    public double low() {
        return -reach;
    }

    @Override
    public double high() {
        return reach;
    }

    /** A phase of 0.6 at the highest k whose packet reaches there. */
    @Override
    public double spacing(double slip) {
        return 0.6 * Math.max(1 / highest, Math.abs(slip) / (1.5 * FADE));
    }

    @Override
    public void spread(double slip, double densityWeight, double slopeWeight) {
        double distance = Math.abs(slip);
        if (distance * highest <= NEAR) {
            double power = 1;
            for (int n = 0; n < densityMoments.length; n++, power *= slip) {
                densityMoments[n] += power * densityWeight;
                slopeMoments[n] += power * slopeWeight;
            }
        } else if (distance <= reach) {
            int first = Lagrange.weights(place(distance), shares);
            double sign = Math.signum(slip);
            for (int i = 0; i < shares.length; i++) {
                densityEven[first + i] += shares[i] * densityWeight;
                densityOdd[first + i] += shares[i] * densityWeight * sign;
                slopeEven[first + i] += shares[i] * slopeWeight;
                slopeOdd[first + i] += shares[i] * slopeWeight * sign;
            }
            used = Math.max(used, first + shares.length);
        }
    }

    private Complex field(double k) {
        Complex sum = near(densityMoments, k).plus(near(slopeMoments, k).times(new Complex(0, k)));
        int first = Lagrange.weights(Math.log(highest / k) / STEP + Lagrange.MARGIN, shares) - Lagrange.MARGIN;
        for (int i = 0; i < shares.length; i++) {
            if (Math.abs(shares[i]) > 1e-9) {
                sum = sum.plus(far(first + i).times(shares[i]));
            }
        }
        return sum;
    }

    private static Complex near(double[] moments, double k) {
        return new Complex(moments[0] - k * k * moments[2] / 2, -k * moments[1]);
    }

    /** At the wavenumber that lies so many steps below the highest. */
    private Complex far(int steps) {
        int shift = BELOW - Lagrange.MARGIN - steps;
        double[] cos = PACKET.cos;
        double[] sin = PACKET.sin;
        double[] slopeRe = PACKET.slopeRe;
        double[] slopeIm = PACKET.slopeIm;
        double densityRe = 0;
        double densityIm = 0;
        double ofSlopeRe = 0;
        double ofSlopeIm = 0;
        for (int j = 0, end = Math.min(used, cos.length - shift); j < end; j++) {
            densityRe += densityEven[j] * cos[j + shift];
            densityIm -= densityOdd[j] * sin[j + shift];
            ofSlopeRe += slopeOdd[j] * slopeRe[j + shift];
            ofSlopeIm += slopeEven[j] * slopeIm[j + shift];
        }
        double k = highest * Math.exp(-steps * STEP);
        return new Complex(densityRe + k * ofSlopeRe, densityIm + k * ofSlopeIm);
    }
}
