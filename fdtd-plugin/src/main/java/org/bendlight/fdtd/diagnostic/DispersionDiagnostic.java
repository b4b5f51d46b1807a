package org.bendlight.fdtd.diagnostic;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.capability.Convergence;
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
public record DispersionDiagnostic(Settings settings) implements Diagnostic<GridFields> {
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

    @Inject
    public DispersionDiagnostic {}

    @Override
    public Class<GridFields> needs() {
        return GridFields.class;
    }

    private List<Wave> waves(GridFields.Setup setup) {
        return Arrays.stream(settings.angles().values())
                .boxed()
                .flatMap(angle -> Arrays.stream(settings.cellsPerWavelength().values())
                        .mapToObj(cells -> {
                            Triple k = new Triple(
                                            Math.sin(angle) * Math.cos(settings.azimuth()),
                                            Math.sin(angle) * Math.sin(settings.azimuth()),
                                            Math.cos(angle))
                                    .times(2 * Math.PI / (cells * setup.cell().z()));
                            return new Wave(angle, Triple.of(axis -> {
                                double length =
                                        setup.high().get(axis) - setup.low().get(axis);
                                return length == 0
                                        ? 0
                                        : Math.rint(k.get(axis) * length / (2 * Math.PI)) * 2 * Math.PI / length + 0.0;
                            }));
                        }))
                .filter(wave -> wave.k().length() > 0
                        && setup.periodic().stream()
                                .allMatch(axis -> Math.abs(wave.k().get(axis))
                                                * setup.cell().get(axis)
                                        <= Math.PI * (1 + 1e-9)))
                .distinct()
                .toList();
    }

    private static List<FieldComponent> fields(GridFields.Setup setup) {
        return Stream.of(FieldComponent.values())
                .filter(field -> field.existsIn(setup.space()))
                .toList();
    }

    @Override
    public Measurement attach(GridFields solver) {
        Supplier<GridFields.Outcome<TimeSeries>> request = solver.request(
                setup -> {
                    if (setup.periodic().size() < (setup.space() == Space.TWO_D ? 2 : 3)) {
                        throw BadInputException.inCase(
                                "diagnostics",
                                "'dispersion' needs a box that is periodic along every axis.",
                                "Set boundaries.sides: periodic.");
                    }
                    long first = setup.timing().steps() - SAMPLES + 1;
                    if ((double) first * setup.timing().step() < setup.timing().quiet()) {
                        throw BadInputException.inCase(
                                "diagnostics",
                                "'dispersion' needs three steps without any current.",
                                "Lengthen the run.");
                    }
                    List<Wave> waves = waves(setup);
                    return new TimeSeries(
                            setup,
                            step -> Math.max(step, first),
                            (step, view) -> waves.stream()
                                    .flatMap(wave ->
                                            fields(setup).stream().map(field -> view.amplitude(field, wave.k())))
                                    .flatMapToDouble(amplitude -> DoubleStream.of(amplitude.re(), amplitude.im()))
                                    .toArray());
                },
                (first, second) -> 0);
        return results -> report(request.get().result(), results);
    }

    private void report(TimeSeries series, Results results) {
        GridFields.Setup setup = series.setup();
        List<Wave> waves = waves(setup);
        int each = 2 * fields(setup).size();
        double strongest = IntStream.range(0, each * waves.size())
                .mapToDouble(c -> Convergence.peak(series.column(c)))
                .max()
                .orElse(0);
        double step = setup.timing().step();
        Function<ToDoubleFunction<Wave>, double[]> of =
                value -> waves.stream().mapToDouble(value).toArray();
        results.add(new Table(
                "dispersion",
                "The phase velocity of plane waves over the speed of light",
                List.of(
                        new Column("wanted_angle_rad", "angle", "rad", of.apply(Wave::wanted)),
                        new Column(
                                "angle_rad",
                                "angle from z",
                                "rad",
                                of.apply(wave -> Math.atan2(
                                        Math.hypot(wave.k().x(), wave.k().y()),
                                        wave.k().z()))),
                        new Column(
                                "cells_per_wavelength",
                                "cells per wavelength",
                                "",
                                of.apply(wave -> 2
                                        * Math.PI
                                        / (wave.k().length() * setup.cell().z()))),
                        new Column(
                                "measured",
                                "measured v/c",
                                "",
                                IntStream.range(0, waves.size())
                                        .mapToDouble(w -> phase(series, w * each, each, FAINT * Math.max(1, strongest))
                                                / (waves.get(w).k().length() * step))
                                        .toArray()),
                        new Column(
                                "formula",
                                "v/c by the formula",
                                "",
                                of.apply(wave -> setup.scheme().phasePerStep(wave.k(), setup.cell(), step)
                                        / (wave.k().length() * step)))),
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
