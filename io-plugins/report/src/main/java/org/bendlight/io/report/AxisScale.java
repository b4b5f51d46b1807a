package org.bendlight.io.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.bendlight.api.result.Figure;
import org.bendlight.api.settings.SiPrefix;

/** One axis of a figure: its range, round ticks, and a unit that keeps their numbers short. */
record AxisScale(String label, String unit, double low, double high, boolean logarithmic) {

    AxisScale(String label, String unit, double low, double high) {
        this(label, unit, low, high, false);
    }

    /** As {@link #around}, for the axis of a figure. */
    static AxisScale of(Figure.Axis axis, DoubleStream values, double margin) {
        if (!axis.logarithmic()) {
            return around(axis.label(), axis.unit(), values, margin);
        }
        DoubleStream padded = values.map(Math::log10).flatMap(power -> DoubleStream.of(power - 0.02, power + 0.02));
        AxisScale powers = around("", "", padded, margin);
        return new AxisScale(axis.label(), axis.unit(), Math.pow(10, powers.low()), Math.pow(10, powers.high()), true);
    }

    /** A scale that holds the finite values, with a margin given as a share of their range. */
    static AxisScale around(String label, String unit, DoubleStream values, double margin) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return new AxisScale(label, unit, -1, 1);
        }
        double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double span = range.getMax() - range.getMin();
        double pad = span > 1e-12 * size ? margin * span : size > 0 ? size / 10 : 1;
        return new AxisScale(label, unit, range.getMin() - pad, range.getMax() + pad);
    }

    /** Whether the finite values are all the same, but for round-off. */
    static boolean isLevel(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return !(range.getMax() - range.getMin() > 1e-9 * Math.abs(range.getMax()));
    }

    /** Where a value lies, from 0 to 1. */
    double share(double value) {
        return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    }

    /** About {@code count} round values, with their text. */
    Map<Double, String> ticks(int count) {
        if (logarithmic && high > 5 * low) {
            return decades(count);
        }
        double rough = (high - low) / count;
        int power = (int) Math.floor(Math.log10(rough));
        double lead = rough / Math.pow(10, power);
        BigDecimal step = BigDecimal.valueOf(lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10)
                .scaleByPowerOfTen(power);
        Map<Double, String> ticks = new LinkedHashMap<>();
        for (long n = (long) Math.ceil(low / step.doubleValue() - 1e-9); n <= high / step.doubleValue() + 1e-9; n++) {
            BigDecimal tick = step.multiply(BigDecimal.valueOf(n));
            BigDecimal shown = tick.scaleByPowerOfTen(-power()).stripTrailingZeros();
            ticks.put(tick.doubleValue(), shown.toPlainString().replace('-', '−'));
        }
        return ticks;
    }

    /** Powers of ten, with 2 and 5 between them where there is room. */
    private Map<Double, String> decades(int count) {
        double span = Math.log10(high / low);
        int stride = (int) Math.ceil(span / (count + 2));
        Map<Double, String> ticks = new LinkedHashMap<>();
        for (int power = stride * Math.floorDiv((int) Math.floor(Math.log10(low)), stride);
                power <= Math.log10(high);
                power += stride) {
            for (int lead : span < count / 2.5 ? List.of(1, 2, 5) : List.of(1)) {
                BigDecimal tick = BigDecimal.valueOf(lead).scaleByPowerOfTen(power);
                if (tick.doubleValue() >= low && tick.doubleValue() <= high) {
                    double factor = Math.pow(10, power());
                    ticks.put(
                            tick.doubleValue(),
                            low / factor > 1e-3 && high / factor < 1e5
                                    ? tick.scaleByPowerOfTen(-power()).toPlainString()
                                    : (lead + "e" + power).replace('-', '−'));
                }
            }
        }
        return ticks;
    }

    /** The label with the unit of the ticks. */
    String title() {
        int power = power();
        Optional<String> prefix = SiPrefix.ofPower(unit.equals("1/m") ? -power : power)
                .map(found -> found.symbol().replace('u', 'µ'));
        String shown;
        if (unit.equals("1/m") && power >= -3 && power <= 9) {
            shown = "1/" + prefix.orElseThrow() + "m";
        } else if (power == 0 || (unit.matches("(?!deg)[A-Za-z].*") && prefix.isPresent())) {
            shown = prefix.orElseThrow() + Markup.typeset(unit);
        } else {
            shown = ("1e" + power + " " + Markup.typeset(unit)).strip();
        }
        return shown.isEmpty() ? label : label + " (" + shown + ")";
    }

    private int power() {
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (label.contains("emittance") && !logarithmic && size >= 1e-7 && size < 1e-3) {
            return -6;
        }
        return (size >= (unit.isEmpty() ? 0.01 : 0.1) && size < 2000)
                        || (logarithmic && high > 5 * low && (unit.isEmpty() || high > 900 * low))
                ? 0
                : 3 * (int) Math.floor(Math.log10(size) / 3);
    }
}
