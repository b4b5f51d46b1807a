package org.bendlight.runtime.variant;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bendlight.api.BadInputException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.settings.Units;

/**
 * The values of one key between two ends. They keep the unit in which the first end is written.
 *
 * @param from in that unit, as is {@code to}
 * @param whole whether the key takes only whole numbers
 */
public record Range(
        String key,
        double from,
        double to,
        String symbol,
        Dimension dimension,
        boolean logarithmic,
        boolean whole,
        String origin) {
    public static final String LOGARITHMIC = "logarithmic";

    /** Values are rounded to this many digits of the range, so that they read well. */
    private static final int DIGITS = 6;

    /** Reads {@code from}, {@code to} and {@code logarithmic} for keys that change together. An end is one value for all, or a list. */
    public static List<Range> read(CaseNode section, List<String> keys, KeyTypes types) {
        boolean logarithmic = section.child(LOGARITHMIC).map(Range::isTrue).orElse(false);
        List<Range> ranges = new ArrayList<>();
        for (int k = 0; k < keys.size(); k++) {
            CaseNode first = end(section, "from", k, keys.size());
            CaseNode last = end(section, "to", k, keys.size());
            Range unit = new Range(
                    keys.get(k), 0, 0, Units.symbol(first.text()), Units.dimension(first.text()), false, false, "");
            double from = unit.parse(first);
            double to = unit.parse(last);
            if (from == to) {
                throw last.fault("The range ends where it starts.", "Give two different ends.");
            }
            if (logarithmic && Math.signum(from) != Math.signum(to)) {
                throw last.fault("A logarithmic range cannot reach or cross zero.", "Give two ends of the same sign.");
            }
            boolean whole = types.of(unit.key).equals(Set.of(Integer.class));
            ranges.add(new Range(unit.key, from, to, unit.symbol, unit.dimension, logarithmic, whole, first.origin()));
        }
        return ranges;
    }

    private static boolean isTrue(CaseNode node) {
        if (!CaseNode.fold(node.text()).matches("true|false")) {
            throw node.fault("'" + node.text() + "' is not a choice here.", "Write true or false.");
        }
        return CaseNode.fold(node.text()).equals("true");
    }

    private static CaseNode end(CaseNode section, String name, int index, int count) {
        List<CaseNode> ends = section.child(name).map(CaseNode::items).orElse(List.of());
        if (ends.size() != 1 && ends.size() != count) {
            throw section.nearest(name)
                    .fault(
                            ends.isEmpty()
                                    ? "The key '" + name + "' is missing."
                                    : "There are " + ends.size() + " values for " + count + " keys.",
                            "Give from and to one value each, or one for each key.");
        }
        return ends.get(ends.size() == 1 ? 0 : index);
    }

    /** A value in this range's unit. */
    public double parse(CaseNode node) {
        try {
            return Units.parse(node.text(), dimension) / Units.parse("1 " + symbol, dimension);
        } catch (BadInputException fault) {
            throw node.fault(fault.problem(), fault.remedy());
        }
    }

    /** Where a value lies, from 0 to 1. */
    public double share(double value) {
        return logarithmic ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
    }

    /** The value at a share of the way. The ends are those given. */
    public CaseNode at(double share) {
        double value = logarithmic ? from * Math.pow(to / from, share) : from + (to - from) * share;
        double size = Math.min(Math.abs(to - from), logarithmic ? Math.abs(value) : Double.MAX_VALUE);
        BigDecimal rounded = share == 0 || share == 1
                ? new BigDecimal(share == 0 ? from : to, new MathContext(14))
                : BigDecimal.valueOf(value)
                        .setScale(whole ? 0 : DIGITS - 1 - (int) Math.floor(Math.log10(size)), RoundingMode.HALF_UP);
        BigDecimal bare = rounded.stripTrailingZeros();
        String number = Math.abs(value) < 1e12 ? bare.toPlainString() : bare.toString();
        return CaseNode.parse((number.length() > 16 ? bare.toString() : number) + " " + symbol, key, origin);
    }
}
