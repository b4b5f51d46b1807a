package org.bendlight.io.openpmd;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.api.WritableNode;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bendlight.api.Archive;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Resumable;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.io.Exports;
import org.bendlight.api.io.LabParticles;
import org.bendlight.api.io.NumberArrays;
import org.bendlight.api.model.Constants;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;

/** A series of openPMD 1.1 has one file for each iteration. The final bunch follows the BeamPhysics extension of the 2.0 draft instead. */
final class OpenPmdWriter implements ResultWriter, Resumable {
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
    public void transfer(Archive archive) {
        numbering.transfer(archive);
    }

    @Override
    public void attach(Solver solver, Folder folder) {
        Exports.onFinalBunch(
                solver,
                source,
                look -> folder.create("bunch.openpmd.h5", path -> {
                    try (WritableHdfFile file = HdfFile.write(path)) {
                        beamPhysics(LabParticles.of(look.particles(), true), file);
                    }
                }));
    }

    private static void beamPhysics(LabParticles lab, WritableGroup file) {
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
                        lab.species().name().toLowerCase(Locale.ROOT),
                        "numParticles",
                        (long) lab.count(),
                        "totalCharge",
                        lab.charge(),
                        "chargeUnitSI",
                        1.0))
                .forEach(file::putAttribute);
        WritableGroup position = file.putGroup("position");
        WritableGroup momentum = file.putGroup("momentum");
        for (int c = 0; c < 3; c++) {
            record(
                    component(
                            c == 2
                                    ? constant(position, "z", 0, lab.count())
                                    : position.putDataset(AXES.get(c), c == 0 ? lab.x() : lab.y()),
                            1),
                    LENGTH);
            record(
                    component(
                            momentum.putDataset(
                                    AXES.get(c),
                                    List.of(lab.px(), lab.py(), lab.pz()).get(c)),
                            OpenPmdFormat.MOMENTUM),
                    MOMENTUM);
        }
        record(component(file.putDataset("time", lab.along()), 1), new double[] {0, 0, 1, 0, 0, 0, 0});
        record(component(constant(file, "weight", lab.weight(0), lab.count()), 1), CHARGE);
        record(component(constant(file, "particleStatus", 1, lab.count()), 1), new double[7]);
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
        folder.create(format.replace("%T", number), path -> {
            try (WritableHdfFile file = HdfFile.write(path)) {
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
                    species(LabParticles.of(beam.particles(), false), beam.s(), content);
                } else {
                    meshes(snapshot, (Snapshot.Grid) snapshot.geometry(), content);
                }
            }
        });
    }

    /** In the beam frame, with s as the offset along z. */
    private static void species(LabParticles lab, double s, WritableGroup particles) {
        WritableGroup species = particles.putGroup(lab.species().name().toLowerCase(Locale.ROOT) + "s");
        WritableGroup position = record(species.putGroup("position"), LENGTH);
        WritableGroup offset = record(species.putGroup("positionOffset"), LENGTH);
        WritableGroup momentum = record(species.putGroup("momentum"), MOMENTUM);
        for (int c = 0; c < 3; c++) {
            component(
                    position.putDataset(
                            AXES.get(c), List.of(lab.x(), lab.y(), lab.along()).get(c)),
                    1);
            component(constant(offset, AXES.get(c), c == 2 ? s : 0, lab.count()), 1);
            component(
                    momentum.putDataset(
                            AXES.get(c), List.of(lab.px(), lab.py(), lab.pz()).get(c)),
                    OpenPmdFormat.MOMENTUM);
        }
        record(
                component(
                        constant(species, "weighting", lab.weight(0) / OpenPmdFormat.ELEMENTARY_CHARGE, lab.count()),
                        1),
                new double[7]);
        record(
                component(
                        constant(species, "charge", lab.species().sign(), lab.count()),
                        OpenPmdFormat.ELEMENTARY_CHARGE),
                CHARGE);
        record(
                component(
                        constant(species, "mass", lab.species().restEnergy(), lab.count()),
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

    /** A full dataset, since jHDF corrupts a file with the empty group that openPMD allows for a constant. */
    private static WritableNode constant(WritableGroup parent, String name, double value, int count) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return parent.putDataset(name, values);
    }
}
