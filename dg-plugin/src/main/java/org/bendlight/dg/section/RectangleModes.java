package org.bendlight.dg.section;

import org.bendlight.api.model.Complex;

/**
 * The waveguide modes of one field component in the rectangle |x| ≤ a, |y| ≤ b, and the beam's field in closed form.
 * With kx = mπ/2a and ky = pπ/2b for odd p, u_x has the modes cos(kx(x + a))·cos(ky·y), and u_y has sin(kx(x +
 * a))·sin(ky·y). All are normalised.
 */
record RectangleModes(double a, double b, boolean horizontal) {
    /** Images beyond this argument of sinh no longer count. */
    private static final double FAR = 38;

    /** The lowest m. */
    int first() {
        return horizontal ? 0 : 1;
    }

    double kx(int m) {
        return m * Math.PI / (2 * a);
    }

    double ky(int p) {
        return p * Math.PI / (2 * b);
    }

    double norm(int m) {
        return 1 / Math.sqrt(m == 0 ? 2 * a : a);
    }

    double across(int m, double x) {
        return norm(m) * (horizontal ? Math.cos(kx(m) * (x + a)) : Math.sin(kx(m) * (x + a)));
    }

    double up(int p, double y) {
        return (horizontal ? Math.cos(ky(p) * y) : Math.sin(ky(p) * y)) / Math.sqrt(b);
    }

    /** ⟨E⁰, mode⟩, from the mode expansion of the potential. */
    double beam(int m, int p) {
        if (m % 2 == 0) {
            return 0;
        }
        double square = kx(m) * kx(m) + ky(p) * ky(p);
        return (m % 4 == 1 ? 2 : -2) * Math.PI * (horizontal ? -kx(m) : ky(p)) / (square * Math.sqrt(a * b));
    }

    /**
     * ⟨x·E⁰, mode⟩. For each p, E⁰ is (π/b)/cosh(ky·a) times sgn(x)·cosh(ky(a − |x|)) in x and sinh(ky(a − |x|)) in y,
     * and integrating by parts twice gives these.
     */
    double source(int m, int p) {
        if (m % 2 == 1) {
            return 0;
        }
        double square = kx(m) * kx(m) + ky(p) * ky(p);
        double ends = (m % 4 == 0 ? 1 : -1) - 1 / Math.cosh(ky(p) * a);
        double shape = horizontal ? ky(p) * ky(p) - kx(m) * kx(m) : 2 * kx(m) * ky(p);
        return 2 * Math.PI * norm(m) / Math.sqrt(b) * ends * shape / (square * square);
    }

    /** This component of E⁰ − (x, y)/r². Between plates Ex − i·Ey = (π/2b)/sinh(π(x + iy)/2b); the sides add images. */
    double wallField(double x, double y) {
        double scale = Math.PI / (2 * b);
        Complex own = new Complex(scale * x, scale * y);
        Complex sum = own.abs() < 1e-3 ? own.times(-1.0 / 6) : cosech(own).minus(new Complex(1, 0).over(own));
        for (int n = 1; scale * a * (2 * n - 1) < FAR; n++) {
            for (int side = -1; side <= 1; side += 2) {
                Complex image = new Complex(scale * (x + 2 * a * n * side), scale * y);
                sum = sum.plus(cosech(image).times(n % 2 == 0 ? 1 : -1));
            }
        }
        return scale * (horizontal ? sum.re() : -sum.im());
    }

    private static Complex cosech(Complex w) {
        return Math.abs(w.re()) > FAR
                ? Complex.ZERO
                : new Complex(1, 0)
                        .over(new Complex(Math.sinh(w.re()) * Math.cos(w.im()), Math.cosh(w.re()) * Math.sin(w.im())));
    }
}
