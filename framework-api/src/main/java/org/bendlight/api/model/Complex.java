package org.bendlight.api.model;

/** A complex number. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);

    /** exp(i·phase). */
    public static Complex phasor(double phase) {
        return new Complex(Math.cos(phase), Math.sin(phase));
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex over(Complex other) {
        return times(other.conjugate()).times(1 / (other.re * other.re + other.im * other.im));
    }

    public Complex exp() {
        return phasor(im).times(Math.exp(re));
    }

    public Complex conjugate() {
        return new Complex(re, -im);
    }

    /** The root whose real part is not negative. */
    public Complex sqrt() {
        double larger = Math.sqrt((abs() + Math.abs(re)) / 2);
        double smaller = larger == 0 ? 0 : im / (2 * larger);
        return re >= 0 ? new Complex(larger, smaller) : new Complex(Math.abs(smaller), Math.copySign(larger, im));
    }

    public double abs() {
        return Math.hypot(re, im);
    }
}
