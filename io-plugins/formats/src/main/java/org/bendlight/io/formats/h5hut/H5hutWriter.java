package org.bendlight.io.formats.h5hut;

import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.api.result.Snapshot;
import org.bendlight.io.formats.bunch.LabView;
import org.bendlight.io.formats.export.Exports;
import org.bendlight.io.formats.hdf5.Hdf5Output;
import org.bendlight.io.formats.hdf5.Hdf5Writer;

/** One file for each dump, with its Step#0. Numeric attributes are arrays even for one value, since the library reads no others. */
public final class H5hutWriter extends Hdf5Writer {
    private final Optional<Source> source;
    private final Survey survey;

    H5hutWriter(Optional<Source> source, Beamline beamline) {
        this.source = source;
        survey = new Survey(beamline);
    }

    /** The HDF5 library holds two columns of integers, and copies a column while it writes. */
    @Override
    public double bytesPerParticle() {
        return 36;
    }

    @Override
    public void attach(Solver solver, Folder folder) {
        Exports.onFinalBunch(
                solver,
                source,
                look -> save("bunch", folder, (step, output) -> particles(look.particles(), look.s(), step, output)));
    }

    @Override
    public void write(Snapshot snapshot, Folder folder) throws IOException {
        if (snapshot.geometry() instanceof Snapshot.Beam beam
                && beam.particles().count() > 0) {
            save(nextName(snapshot), folder, (step, output) -> particles(beam.particles(), beam.s(), step, output));
        } else if (snapshot.geometry() instanceof Snapshot.Grid grid) {
            save(nextName(snapshot), folder, (step, output) -> fields(snapshot, grid, step));
        }
    }

    private String nextName(Snapshot snapshot) {
        return snapshot.time().isEmpty()
                ? snapshot.name()
                : String.format(Locale.ROOT, "%s_%04d", snapshot.name(), nextNumber(snapshot.name()));
    }

    private static void save(String name, Folder folder, BiConsumer<WritableGroup, Hdf5Output> content)
            throws IOException {
        Hdf5Output.write(folder, name + ".opal.h5", (file, output) -> {
            unit(file, "m", "x", "y", "z", "SPOS", "RMSX", "RefPartR");
            unit(file, "#beta#gamma", "px", "py", "pz", "RefPartP");
            unit(file, "C", "q", "CHARGE");
            unit(file, "s", "TIME");
            unit(file, "MeV", "ENERGY");
            unit(file, "GeV", "MASS");
            unit(file, "V/m", "Efield");
            unit(file, "A/m", "Hfield");
            content.accept(file.putGroup("Step#0"), output);
        });
    }

    private static void unit(WritableGroup file, String unit, String... quantities) {
        Stream.of(quantities).forEach(quantity -> file.putAttribute(quantity + "Unit", unit));
    }

    private void particles(Particles particles, double s, WritableGroup step, Hdf5Output output) {
        LabView lab = new LabView(particles, false);
        int count = lab.count();
        double rest = particles.species().restEnergy();
        int sign = particles.species().sign();
        double momentum = particles.referenceMomentum() / rest;
        double heading = survey.heading(s);
        PlanePoint place = survey.toGlobal(s, 0);
        double speed = particles.species().beta(particles.referenceEnergy()) * Constants.SPEED_OF_LIGHT;
        step.putAttribute("TIME", new double[] {s / speed});
        step.putAttribute("SPOS", new double[] {s});
        step.putAttribute("RefPartR", new double[] {place.across(), 0, place.along()});
        step.putAttribute("RefPartP", new double[] {momentum * Math.sin(heading), 0, momentum * Math.cos(heading)});
        step.putAttribute("TaitBryantAngles", new double[] {heading, 0, 0});
        step.putAttribute("LocalTrackStep", new long[1]);
        step.putAttribute("GlobalTrackStep", new long[1]);
        step.putAttribute("ENERGY", new double[] {1e-6 * (mean(particles, lab::energy) - rest)});
        step.putAttribute("MASS", new double[] {1e-9 * rest});
        step.putAttribute("CHARGE", new double[] {sign * particles.charge()});
        step.putAttribute(
                "RMSX", new double[] {rms(particles, lab::x), rms(particles, lab::y), rms(particles, lab::along)});
        output.borrow(particles.get(Particles.Coordinate.X));
        output.doubles(step, "x", count, lab::x);
        output.doubles(step, "y", count, lab::y);
        output.doubles(step, "z", count, lab::along);
        output.doubles(step, "px", count, i -> lab.px(i) / rest);
        output.doubles(step, "py", count, i -> lab.py(i) / rest);
        output.doubles(step, "pz", count, i -> lab.pz(i) / rest);
        output.doubles(step, "q", count, i -> sign * lab.charge(i));
        output.indices(step, "id", count);
        output.repeated(step, "ptype", count, 0);
    }

    private static double mean(Particles particles, IntToDoubleFunction value) {
        return IntStream.range(0, particles.count())
                        .mapToDouble(i -> particles.weight(i) * value.applyAsDouble(i))
                        .sum()
                / particles.totalWeight();
    }

    private static double rms(Particles particles, IntToDoubleFunction value) {
        double mean = mean(particles, value);
        return Math.sqrt(mean(particles, i -> Math.pow(value.applyAsDouble(i) - mean, 2)));
    }

    /** E and H in global axes become vectors, with zeros for what two dimensions lack. Any other column is a scalar field. */
    private static void fields(Snapshot snapshot, Snapshot.Grid grid, WritableGroup step) {
        step.putAttribute("TIME", new double[] {snapshot.time().orElse(0)});
        WritableGroup block = step.putGroup("Block");
        Map<String, double[]> left = new LinkedHashMap<>();
        snapshot.fields().forEach(column -> left.putIfAbsent(column.name(), column.values()));

        BiConsumer<String, List<double[]>> put = (name, parts) -> {
            WritableGroup field = block.putGroup(name);
            field.putAttribute("__Origin__", each(Snapshot.Axis::first, grid.x(), grid.y(), grid.z()));
            field.putAttribute("__Spacing__", each(Snapshot.Axis::spacing, grid.x(), grid.y(), grid.z()));
            IntStream.range(0, parts.size())
                    .forEach(c -> field.putDataset(Integer.toString(c), nested(grid, parts.get(c))));
        };
        if (left.containsKey("ez_v_per_m")) {
            double[] zeros = new double[snapshot.fields().get(0).values().length];
            Function<String, List<double[]>> vector = pattern -> Stream.of("x", "y", "z")
                    .map(axis -> Objects.requireNonNullElse(left.remove(pattern.formatted(axis)), zeros))
                    .toList();
            put.accept("Efield", vector.apply("e%s_v_per_m"));
            put.accept("Hfield", vector.apply("h%s_a_per_m"));
        }
        left.forEach((name, values) -> put.accept(name, List.of(values)));
    }
}
