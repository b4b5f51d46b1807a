package org.bendlight.mesh.density;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.settings.Dimension;

/** Ranges of wavenumbers that a filter passes whatever the noise. They rise and do not overlap. */
record PassBands(List<Band> bands) {
    static final PassBands NONE = new PassBands(List.of());

    /** Beside a band the gain is exp(−d⁴), with the distance d in this share of the edge's wavenumber. */
    private static final double ROLL_OFF = 0.15;

    /** In 1/m. */
    record Band(double low, double high) {
        boolean overlaps(Band other) {
            return low <= other.high && other.low <= high;
        }

        private double gain(double k) {
            double away = (k > high ? k / high - 1 : k < low ? 1 - k / low : 0) / ROLL_OFF;
            return away > 2 ? 0 : away == 0 ? 1 : Math.exp(-away * away * away * away);
        }
    }

    /** From bands in any order. */
    static PassBands of(Stream<Band> some) {
        List<Band> joined = new ArrayList<>();
        some.sorted(Comparator.comparingDouble(Band::low)).forEachOrdered(band -> {
            int last = joined.size() - 1;
            Band first = last >= 0 && joined.get(last).overlaps(band) ? joined.remove(last) : band;
            joined.add(new Band(first.low(), Math.max(first.high(), band.high())));
        });
        return new PassBands(List.copyOf(joined));
    }

    boolean isEmpty() {
        return bands.isEmpty();
    }

    PassBands and(PassBands other) {
        return of(Stream.concat(bands.stream(), other.bands.stream()));
    }

    /** With the lower edges times one factor, and the upper times another. */
    PassBands scaled(double least, double most) {
        return of(bands.stream().map(band -> new Band(least * band.low(), most * band.high())));
    }

    PassBands upTo(double k) {
        return of(bands.stream()
                .filter(band -> band.low() < k)
                .map(band -> new Band(band.low(), Math.min(k, band.high()))));
    }

    /** The upper edge of the last band. */
    double highest() {
        return bands.get(bands.size() - 1).high();
    }

    /** The wavenumber from which on the gain is zero. */
    double reach() {
        return (1 + 2 * ROLL_OFF) * highest();
    }

    /** That of a filter which passes about as far. */
    double width() {
        return 2 / highest();
    }

    /** In words. */
    Optional<String> wavelengths() {
        return isEmpty()
                ? Optional.empty()
                : Optional.of(bands.stream()
                        .map(band -> Dimension.LENGTH.format(2 * Math.PI / band.high()) + " to "
                                + Dimension.LENGTH.format(2 * Math.PI / band.low()))
                        .collect(Collectors.joining(", ")));
    }

    double gain(double k) {
        double stopped = 1;
        for (Band band : bands) {
            stopped *= 1 - band.gain(k);
        }
        return 1 - stopped;
    }
}
