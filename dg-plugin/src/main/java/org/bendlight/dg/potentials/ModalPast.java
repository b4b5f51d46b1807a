package org.bendlight.dg.potentials;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.ChamberPotentials;
import org.bendlight.api.capability.ChamberPotentials.Field;
import org.bendlight.api.capability.ChamberPotentials.Leg;
import org.bendlight.api.capability.ChamberPotentials.Reading;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Section;
import org.bendlight.api.model.Survey;
import org.bendlight.dg.waveguide.Amplitudes;
import org.jspecify.annotations.Nullable;

/** The far past in a rectangle, at evenly spaced wavenumbers above the real axis. Ranks take them in turn, and threads share those of a rank. */
public final class ModalPast implements ChamberPotentials.FarPast {
    private final Section section;
    private final List<Survey.Arc> bends;
    private final boolean centred;
    private final double spacing;
    private final RunContext context;
    private final SideWalls walls;

    /** The top of the band in τ and in x, over all ranks. */
    private final double highest;

    private final double highestAcross;

    /** Those of all ranks, and of this one. The highest comes first, since it takes longest. */
    private final List<ModeBand> all;

    private final List<ModeBand> bands;

    /** A wave begins once the bunch drives it, which for the highest is only when that has been compressed. */
    private final @Nullable Wave[] waves;

    private boolean hasBegun;

    /** The wavenumbers from the index {@code first} on, {@code spacing} apart. */
    public record Wavenumbers(int first, int count, double spacing, IntFunction<Complex> at) {}

    /** {@code zeta} gives the wall's surface impedance over Z₀. */
    public ModalPast(
            Section section,
            List<Survey.Arc> arcs,
            UnaryOperator<Complex> zeta,
            ChamberPotentials.Layout layout,
            Wavenumbers wavenumbers,
            RunContext context) {
        this.section = section;
        this.context = context;
        centred = layout.centred();
        spacing = wavenumbers.spacing();
        walls = new SideWalls(section.reach(-1, 0), section.width());
        bends = arcs.stream().filter(arc -> arc.curvature() != 0).toList();
        double curvature = bends.stream()
                .mapToDouble(arc -> Math.abs(arc.curvature()))
                .max()
                .orElse(0);
        double turning = bends.stream()
                .mapToDouble(arc -> Math.abs(arc.curvature()) * arc.length())
                .sum();
        double angle = Math.min(Math.sqrt(2 * curvature * section.width()), turning);
        IntFunction<ModeBand> fromTop = n -> {
            Complex k = wavenumbers.at().apply(wavenumbers.first() + wavenumbers.count() - 1 - n);
            return ModeBand.of(k, zeta.apply(k), layout, curvature, angle);
        };
        highest = fromTop.apply(0).k().re();
        highestAcross = fromTop.apply(0).across().highest();
        all = IntStream.range(0, wavenumbers.count()).mapToObj(fromTop).toList();
        bands = IntStream.range(0, wavenumbers.count())
                .filter(n -> n % context.ranks().count() == context.ranks().rank())
                .mapToObj(all::get)
                .toList();
        waves = new Wave[bands.size()];
    }

    private double modes(double cutoff) {
        return Math.ceil(cutoff / walls.wavenumber(1)) + 1;
    }

    /** The amplitudes of all copies of the scalars. */
    private double unknowns(ModeBand band) {
        double channels = band.up().highest() * section.height() / Math.PI / (centred ? 2 : 1) + 1;
        return (band.isResistive() ? 19 : 15) * channels * modes(band.across().highest());
    }

    /** The entries of the eigenvectors in a bend. */
    private double entries(ModeBand band) {
        return (band.isResistive() ? 4 : 2) * Math.pow(modes(band.across().highest()), 2);
    }

    @Override
    public double bytes() {
        double across = modes(highestAcross);
        return bands.stream()
                        .mapToDouble(band -> 32 * unknowns(band) + 16 * entries(band) + 600 * across)
                        .sum()
                + context.threads() * 120 * across * across;
    }

    @Override
    public double work(double legs, double looks) {
        long radii = IntStream.range(0, bends.size())
                .filter(n -> n == 0
                        || !BendModes.areEqual(
                                Math.abs(bends.get(n).curvature()),
                                Math.abs(bends.get(n - 1).curvature())))
                .count();
        double sum = 0;
        for (ModeBand band : all) {
            double across = modes(band.across().highest());
            sum += 1.2e-9 * radii * entries(band) * (across + 100)
                    + 7e-10 * bends.size() * unknowns(band) * across
                    + (legs + looks)
                            * (6e-9 * unknowns(band) + 4e-7 * across + (bends.isEmpty() ? 0 : 3e-9 * entries(band)));
        }
        return sum;
    }

    @Override
    public List<Field> enter(Leg leg, List<Reading> readings) {
        int modes = (int) modes(highestAcross);
        LegCourse course = LegCourse.of(leg, !hasBegun);
        hasBegun = true;
        PlaneModes[] planes = new PlaneModes[DrivenField.NODES.size()];
        context.inParallel(planes.length, n -> {
            double s = leg.from() + DrivenField.NODES.get(n) * (leg.to() - leg.from());
            planes[n] = new PlaneModes(leg.plane(s, highest, highestAcross), leg.gamma(), walls, modes);
        });
        return fields(readings.size(), n -> {
            ModeBand band = bands.get(n);
            List<Amplitudes> sources = Stream.of(planes)
                    .map(plane -> plane.at(band.k(), (int) modes(band.across().highest())))
                    .toList();
            Wave wave = waves[n];
            if (wave == null
                    && sources.stream()
                            .anyMatch(source ->
                                    planes[0].drives(source, band.across().centre()))) {
                wave = new Wave(band, section, centred);
                waves[n] = wave;
            }
            return wave == null ? List.of() : wave.enter(course, sources, readings, modes);
        });
    }

    @Override
    public List<Field> look(double s, List<Reading> readings) {
        return fields(readings.size(), n -> {
            Wave wave = waves[n];
            return wave == null ? List.of() : wave.look(s, readings, (int) modes(highestAcross));
        });
    }

    private List<Field> fields(int readings, IntFunction<List<Amplitudes>> ofWave) {
        List<List<Amplitudes>> found = new ArrayList<>(Collections.nCopies(waves.length, List.of()));
        context.inParallel(waves.length, n -> found.set(n, ofWave.apply(n)));
        List<Complex> wavenumbers = IntStream.range(0, waves.length)
                .filter(n -> !found.get(n).isEmpty())
                .mapToObj(n -> bands.get(n).k())
                .toList();
        found.removeIf(List::isEmpty);
        return IntStream.range(0, readings)
                .<Field>mapToObj(reading -> new ModalField(
                        wavenumbers,
                        spacing,
                        found.stream().map(each -> each.get(reading)).toList(),
                        walls,
                        context))
                .toList();
    }
}
