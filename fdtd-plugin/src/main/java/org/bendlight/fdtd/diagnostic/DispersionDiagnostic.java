package org.bendlight.fdtd.diagnostic;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;
import org.bendlight.fdtd.view.TimeSeries;

/**
 * Measures the phase velocity of the plane waves that fit a periodic box. The change d of such a wave's amplitude from step to step
 * obeys d₀ + d₂ = 2·cos(ωΔt)·d₁, whatever its polarization, direction of travel or static part.
 */
public record DispersionDiagnostic(Settings settings) implements SeriesDiagnostic {
    private static final int SAMPLES = 4;
    private static final int MOST_WAVES = 10_000;

    /** A wave with less than this share of a whole grid's amplitude counts as absent. */
    private static final double FAINT = 1e-9;

    /** The keys of this diagnostic. */
    public record Settings(
            @Key(
                    value = "angles from the z axis",
                    unit = Dimension.ANGLE,
                    byDefault = "{from: 0 deg, to: 90 deg, points: 5}")
            Samples angles,

            @Key(
                    value = "turns those directions about z, from x towards y",
                    unit = Dimension.ANGLE,
                    byDefault = "0 deg")
            double azimuth,

            @Key(
                    value = "wavelengths in cells along z; each wave is the nearest that fits the box",
                    byDefault = "[4, 5, 6, 8, 10, 13, 16, 20]",
                    min = 2)
            Samples cellsPerWavelength) {
        public Settings {
            if ((long) angles.count() * cellsPerWavelength.count() > MOST_WAVES) {
                throw BadInputException.atKey(
                        "angles",
                        "This asks for more than " + MOST_WAVES + " waves.",
                        "Give fewer angles or wavelengths.");
            }
        }
    }

    private record Wave(double wanted, Triple k) {}

    /** Each once, and without those that the cells cannot hold. */
    private List<Wave> waves(GridFields.Setup setup) {
        Set<Wave> waves = new LinkedHashSet<>();
        double azimuth = settings.azimuth();
        Triple cell = setup.cell();
        for (double angle : settings.angles().values()) {
            double sin = Math.sin(angle);
            Triple direction = new Triple(sin * Math.cos(azimuth), sin * Math.sin(azimuth), Math.cos(angle));
            for (double cells : settings.cellsPerWavelength().values()) {
                Triple k = fitted(direction.times(2 * Math.PI / (cells * cell.z())), setup);
                Predicate<Axis> resolved = axis -> Math.abs(k.get(axis)) * cell.get(axis) <= Math.PI * (1 + 1e-9);
                if (k.length() > 0 && setup.periodic().stream().allMatch(resolved)) {
                    waves.add(new Wave(angle, k));
                }
            }
        }
        return List.copyOf(waves);
    }

    /** The nearest wave vector that fits the box. Adding 0 turns −0 into 0, so that equal waves compare as equal. */
    private static Triple fitted(Triple k, GridFields.Setup setup) {
        return Triple.of(axis -> {
            double length = setup.high().get(axis) - setup.low().get(axis);
            return length == 0 ? 0 : Math.rint(k.get(axis) * length / (2 * Math.PI)) * 2 * Math.PI / length + 0.0;
        });
    }

    private static List<FieldComponent> fields(GridFields.Setup setup) {
        return Stream.of(FieldComponent.values())
                .filter(field -> field.existsIn(setup.space()))
                .toList();
    }

    @Override
    public TimeSeries watch(GridFields.Setup setup) {
        if (setup.periodic().size() < (setup.space() == Space.TWO_D ? 2 : 3)) {
            throw BadInputException.inCase(
                    "diagnostics",
                    "'dispersion' needs a box that is periodic along every axis.",
                    "Set boundaries.sides: periodic.");
        }
        long first = setup.timing().steps() - SAMPLES + 1;
        if ((double) first * setup.timing().step() < setup.timing().quiet()) {
            throw BadInputException.inCase(
                    "diagnostics", "'dispersion' needs three steps without any current.", "Lengthen the run.");
        }
        List<Wave> waves = waves(setup);
        return new TimeSeries(
                setup,
                step -> Math.max(step, first),
                (step, view) -> waves.stream()
                        .flatMap(wave -> fields(setup).stream().map(field -> view.amplitude(field, wave.k())))
                        .flatMapToDouble(amplitude -> DoubleStream.of(amplitude.re(), amplitude.im()))
                        .toArray());
    }

    @Override
    public void report(GridFields.Outcome<TimeSeries> outcome, Results results) {
        TimeSeries series = outcome.result();
        GridFields.Setup setup = series.setup();
        List<Wave> waves = waves(setup);
        int each = 2 * fields(setup).size();
        double strongest = IntStream.range(0, each * waves.size())
                .mapToDouble(c -> Convergence.peak(series.column(c)))
                .max()
                .orElse(0);
        double step = setup.timing().step();
        double[] wanted = waves.stream().mapToDouble(Wave::wanted).toArray();
        double[] angles = new double[waves.size()];
        double[] cells = new double[waves.size()];
        double[] measured = new double[waves.size()];
        double[] formula = new double[waves.size()];
        for (int w = 0; w < waves.size(); w++) {
            Triple k = waves.get(w).k();
            angles[w] = Math.atan2(Math.hypot(k.x(), k.y()), k.z());
            cells[w] = 2 * Math.PI / (k.length() * setup.cell().z());
            measured[w] = phase(series, w * each, each, FAINT * Math.max(1, strongest)) / (k.length() * step);
            formula[w] = setup.scheme().phasePerStep(k, setup.cell(), step) / (k.length() * step);
        }
        results.add(new Table(
                "dispersion",
                "The phase velocity of plane waves over the speed of light",
                List.of(
                        new Column("wanted_angle_rad", "angle", "rad", wanted),
                        new Column("angle_rad", "angle from z", "rad", angles),
                        new Column("cells_per_wavelength", "cells per wavelength", "", cells),
                        new Column("measured", "measured v/c", "", measured),
                        new Column("formula", "v/c by the formula", "", formula)),
                Stream.of("measured", "formula")
                        .map(name -> new Table.Plot(
                                "Phase velocity, " + name,
                                "cells_per_wavelength",
                                List.of(name),
                                Optional.empty(),
                                Optional.of("wanted_angle_rad")))
                        .toList()));
    }

    /** By least squares over all fields. */
    private static double phase(TimeSeries series, int first, int count, double least) {
        double curvature = 0;
        double square = 0;
        for (int c = first; c < first + count; c++) {
            double[] a = series.column(c);
            curvature += (a[2] - a[1]) * (3 * (a[2] - a[1]) - (a[3] - a[0]));
            square += (a[2] - a[1]) * (a[2] - a[1]);
        }
        return square < least * least
                ? Double.NaN
                : 2 * Math.asin(Math.sqrt(Math.max(0, Math.min(1, curvature / (4 * square)))));
    }
}
