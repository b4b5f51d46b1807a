package org.bendlight.io.formats.openpmd;

import io.jhdf.api.WritableGroup;
import io.jhdf.api.WritableNode;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.bendlight.api.Archive;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Resumable;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;
import org.bendlight.io.formats.bunch.LabView;
import org.bendlight.io.formats.export.Exports;
import org.bendlight.io.formats.hdf5.Hdf5Output;
import org.bendlight.io.formats.hdf5.NumberArrays;

/** A series of openPMD 1.1 has one file for each iteration. The final bunch follows the BeamPhysics extension of the 2.0 draft instead. Constants are full datasets, since jHDF corrupts a file with the empty group that openPMD allows for them. */
public final class OpenPmdWriter implements ResultWriter, Resumable {
    private static final double[] LENGTH = {1, 0, 0, 0, 0, 0, 0};
    private static final double[] MOMENTUM = {1, 1, -1, 0, 0, 0, 0};
    private static final double[] CHARGE = {0, 0, 1, 1, 0, 0, 0};
    private static final Map<String, double[]> DIMENSIONS = Map.of(
            "V/m",
            new double[] {1, 1, -3, -1, 0, 0, 0},
            "A/m",
            new double[] {-1, 0, 0, 1, 0, 0, 0},
            "1/m",
            new double[] {-1, 0, 0, 0, 0, 0, 0});
    private static final List<String> AXES = List.of("x", "y", "z");

    private final Optional<Source> source;
    private final Exports.Numbering numbering = new Exports.Numbering();

    @Inject
    OpenPmdWriter(Optional<Source> source) {
        this.source = source;
    }

    @Override
    public boolean needsWholeGrids() {
        return true;
    }

    @Override
    public void transfer(Archive archive) {
        numbering.transfer(archive);
    }

    /** The HDF5 library holds a column of integers, and copies a column while it writes. */
    @Override
    public double bytesPerParticle() {
        return 28;
    }

    @Override
    public void attach(Solver solver, Folder folder) {
        Exports.onFinalBunch(
                solver,
                source,
                look -> folder.create(
                        "bunch.openpmd.h5",
                        path -> Hdf5Output.write(path, (file, output) -> beamPhysics(look.particles(), file, output))));
    }

    private static void beamPhysics(Particles particles, WritableGroup file, Hdf5Output output) {
        LabView lab = new LabView(particles, true);
        int count = lab.count();
        new TreeMap<>(Map.of(
                        "openPMD",
                        "2.0.0",
                        "openPMDextension",
                        "BeamPhysics;SpeciesType",
                        "basePath",
                        "/",
                        "particlesPath",
                        ".",
                        "dataType",
                        "openPMD",
                        "software",
                        "Bendlight",
                        "speciesType",
                        particles.species().name().toLowerCase(Locale.ROOT),
                        "numParticles",
                        (long) lab.count(),
                        "totalCharge",
                        particles.charge(),
                        "chargeUnitSI",
                        1.0))
                .forEach(file::putAttribute);
        output.borrow(particles.get(Particles.Coordinate.X));
        vector(file.putGroup("position"), LENGTH, 1, count, List.of(lab::x, lab::y, i -> 0), output);
        vector(
                file.putGroup("momentum"),
                MOMENTUM,
                OpenPmdFormat.MOMENTUM,
                count,
                List.of(lab::px, lab::py, lab::pz),
                output);
        record(component(output.doubles(file, "time", count, lab::along), 1), new double[] {0, 0, 1, 0, 0, 0, 0});
        record(component(output.doubles(file, "weight", count, lab::charge), 1), CHARGE);
        record(component(output.repeated(file, "particleStatus", count, 1), 1), new double[7]);
    }

    /** BeamPhysics readers look for the dimension on each component, and openPMD 1.1 has it on the record. */
    private static void vector(
            WritableGroup group,
            double[] dimension,
            double unit,
            int count,
            List<IntToDoubleFunction> parts,
            Hdf5Output output) {
        record(group, dimension);
        for (int c = 0; c < parts.size(); c++) {
            record(component(output.doubles(group, AXES.get(c), count, parts.get(c)), unit), dimension);
        }
    }

    @Override
    public void write(Snapshot snapshot, Folder folder) throws IOException {
        boolean particles = snapshot.geometry() instanceof Snapshot.Beam beam
                && beam.particles().count() > 0;
        if (!particles && !(snapshot.geometry() instanceof Snapshot.Grid)) {
            return;
        }
        String number = Integer.toString(numbering.next(snapshot.name()));
        String format = snapshot.name() + "_%T.openpmd.h5";
        String kind = particles ? "particles" : "meshes";
        folder.create(
                format.replace("%T", number),
                path -> Hdf5Output.write(path, (file, output) -> {
                    new TreeMap<>(Map.of(
                                    "openPMD",
                                    "1.1.0",
                                    "basePath",
                                    "/data/%T/",
                                    "iterationEncoding",
                                    "fileBased",
                                    "iterationFormat",
                                    format,
                                    kind + "Path",
                                    kind + "/",
                                    "software",
                                    "Bendlight"))
                            .forEach(file::putAttribute);
                    file.putAttribute("openPMDextension", 0, true);
                    WritableGroup iteration = file.putGroup("data").putGroup(number);
                    new TreeMap<>(Map.of("time", snapshot.time().orElse(0), "dt", 0.0, "timeUnitSI", 1.0))
                            .forEach(iteration::putAttribute);
                    WritableGroup content = iteration.putGroup(kind);
                    if (snapshot.geometry() instanceof Snapshot.Beam beam) {
                        species(beam.particles(), beam.s(), content, output);
                    } else {
                        meshes(snapshot, (Snapshot.Grid) snapshot.geometry(), content);
                    }
                }));
    }

    /** In the beam frame, with s as the offset along z. */
    private static void species(Particles particles, double s, WritableGroup parent, Hdf5Output output) {
        LabView lab = new LabView(particles, false);
        int count = lab.count();
        Species kind = particles.species();
        WritableGroup species = parent.putGroup(kind.name().toLowerCase(Locale.ROOT) + "s");
        output.borrow(particles.get(Particles.Coordinate.X));
        vector(species.putGroup("position"), LENGTH, 1, count, List.of(lab::x, lab::y, lab::along), output);
        vector(species.putGroup("positionOffset"), LENGTH, 1, count, List.of(i -> 0, i -> 0, i -> s), output);
        vector(
                species.putGroup("momentum"),
                MOMENTUM,
                OpenPmdFormat.MOMENTUM,
                count,
                List.of(lab::px, lab::py, lab::pz),
                output);
        record(
                component(
                        output.doubles(
                                species, "weighting", count, i -> lab.charge(i) / OpenPmdFormat.ELEMENTARY_CHARGE),
                        1),
                new double[7]);
        record(
                component(output.doubles(species, "charge", count, i -> kind.sign()), OpenPmdFormat.ELEMENTARY_CHARGE),
                CHARGE);
        record(
                component(
                        output.doubles(species, "mass", count, i -> kind.restEnergy()),
                        OpenPmdFormat.MOMENTUM / Constants.SPEED_OF_LIGHT),
                new double[] {0, 1, 0, 0, 0, 0, 0});
    }

    /** Components along the global axes make the records E and H. Any other column is a scalar record. */
    private static void meshes(Snapshot snapshot, Snapshot.Grid grid, WritableGroup meshes) {
        boolean global =
                snapshot.fields().stream().anyMatch(column -> column.name().equals("ez_v_per_m"));
        Map<String, WritableGroup> vectors = new HashMap<>();
        for (Column column : snapshot.fields()) {
            double[][][] values = NumberArrays.nested(grid, column.values());
            WritableNode dataset = global
                    ? vectors.computeIfAbsent(
                                    column.name().substring(0, 1).toUpperCase(Locale.ROOT),
                                    name -> mesh(meshes.putGroup(name), grid, column))
                            .putDataset(column.name().substring(1, 2), values)
                    : mesh(meshes.putDataset(column.name(), values), grid, column);
            component(dataset, 1).putAttribute("position", new double[3]);
        }
    }

    private static <T extends WritableNode> T mesh(T node, Snapshot.Grid grid, Column column) {
        node.putAttribute("geometry", "cartesian");
        node.putAttribute("dataOrder", "C");
        node.putAttribute("axisLabels", new String[] {"z", "y", "x"});
        node.putAttribute(
                "gridSpacing",
                new double[] {grid.z().spacing(), grid.y().spacing(), grid.x().spacing()});
        node.putAttribute(
                "gridGlobalOffset",
                new double[] {grid.z().first(), grid.y().first(), grid.x().first()});
        node.putAttribute("gridUnitSI", 1.0);
        return record(node, DIMENSIONS.getOrDefault(column.unit(), new double[7]));
    }

    private static <T extends WritableNode> T record(T node, double[] dimension) {
        node.putAttribute("unitDimension", dimension);
        node.putAttribute("timeOffset", 0.0);
        return node;
    }

    private static WritableNode component(WritableNode node, double unit) {
        node.putAttribute("unitSI", unit);
        return node;
    }
}
