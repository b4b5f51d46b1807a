package org.bendlight.api.settings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Positions or wavenumbers, which a case gives as one value, a list, or {@code {from, to, points}}. Never empty. */
public final class Samples {
    private final double[] values;

    private Samples(double[] values) {
        if (values.length == 0) {
            throw new IllegalArgumentException("No samples");
        }
        this.values = values;
    }

    public static Samples of(double... values) {
        return new Samples(values.clone());
    }

    /** Equally spaced values, both ends included. Decimal arithmetic keeps round values round, and zero zero. */
    public static Samples between(double from, double to, int points) {
        BigDecimal first = BigDecimal.valueOf(from);
        BigDecimal span = BigDecimal.valueOf(to).subtract(first);
        BigDecimal gaps = BigDecimal.valueOf(Math.max(1, points - 1));
        double[] values = new double[points];
        Arrays.setAll(
                values,
                i -> first.add(span.multiply(BigDecimal.valueOf(i)).divide(gaps, MathContext.DECIMAL128))
                        .doubleValue());
        return new Samples(values);
    }

    public double[] values() {
        return values.clone();
    }

    public int count() {
        return values.length;
    }
}
