package org.bendlight.io.report;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** One axis of a figure: its range, round ticks, and a unit that keeps their numbers short. */
record Scale(String label, String unit, double low, double high) {
    private static final Map<Integer, String> LENGTHS = Map.of(-9, "nm", -6, "µm", -3, "mm", 0, "m", 3, "km");
    private static final Map<Integer, String> PREFIXES =
            Map.of(-12, "p", -9, "n", -6, "µ", -3, "m", 0, "", 3, "k", 6, "M", 9, "G", 12, "T");

    /** A scale that holds the finite values, with a margin given as a share of their range. */
    static Scale around(String label, String unit, DoubleStream values, double margin) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return new Scale(label, unit, -1, 1);
        }
        double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double span = range.getMax() - range.getMin();
        double pad = span > 1e-12 * size ? margin * span : size > 0 ? size / 10 : 1;
        return new Scale(label, unit, range.getMin() - pad, range.getMax() + pad);
    }

    /** Where a value lies, from 0 to 1. */
    double share(double value) {
        return (value - low) / (high - low);
    }

    /** About {@code count} round values, with their text. */
    Map<Double, String> ticks(int count) {
        double rough = (high - low) / count;
        int power = (int) Math.floor(Math.log10(rough));
        double lead = rough / Math.pow(10, power);
        BigDecimal step = BigDecimal.valueOf(lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10)
                .scaleByPowerOfTen(power);
        Map<Double, String> ticks = new LinkedHashMap<>();
        for (long n = (long) Math.ceil(low / step.doubleValue() - 1e-9); n <= high / step.doubleValue() + 1e-9; n++) {
            BigDecimal tick = step.multiply(BigDecimal.valueOf(n));
            ticks.put(
                    tick.doubleValue(),
                    tick.scaleByPowerOfTen(-power())
                            .stripTrailingZeros()
                            .toPlainString()
                            .replace('-', '−'));
        }
        return ticks;
    }

    /** The label with the unit of the ticks. */
    String title() {
        int power = power();
        String shown;
        if (unit.equals("1/m") && LENGTHS.containsKey(-power)) {
            shown = "1/" + LENGTHS.get(-power);
        } else if (power == 0 || (unit.matches("[A-Za-z].*") && PREFIXES.containsKey(power))) {
            shown = PREFIXES.get(power) + Markup.typeset(unit);
        } else {
            shown = ("1e" + power + " " + Markup.typeset(unit)).strip();
        }
        return shown.isEmpty() ? label : label + " (" + shown + ")";
    }

    private int power() {
        double size = Math.max(Math.abs(low), Math.abs(high));
        return size >= 0.1 && size < 2000 ? 0 : 3 * (int) Math.floor(Math.log10(size) / 3);
    }
}
