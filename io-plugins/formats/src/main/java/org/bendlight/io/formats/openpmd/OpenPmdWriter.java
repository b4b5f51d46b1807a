package org.bendlight.io.formats.openpmd;

import io.jhdf.api.WritableGroup;
import io.jhdf.api.WritableNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;
import org.bendlight.io.formats.bunch.LabView;
import org.bendlight.io.formats.export.Exports;
import org.bendlight.io.formats.hdf5.Hdf5Output;
import org.bendlight.io.formats.hdf5.Hdf5Writer;

/** A series of openPMD 1.1 has one file for each iteration. The final bunch follows the BeamPhysics extension of the 2.0 draft instead. Constants are full datasets, since jHDF corrupts a file with the empty group that openPMD allows for them. */
public final class OpenPmdWriter extends Hdf5Writer {
    private static final Map<String, RecordUnit> FIELD_UNITS = Map.of(
            "V/m",
            new RecordUnit(1, 1, 1, -3, -1),
            "A/m",
            new RecordUnit(1, -1, 0, 0, 1),
            "1/m",
            new RecordUnit(1, -1));

    private final Optional<Source> source;

    OpenPmdWriter(Optional<Source> source) {
        this.source = source;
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
                look -> Hdf5Output.write(
                        folder, "bunch.openpmd.h5", (file, output) -> beamPhysics(look.particles(), file, output)));
    }

    private static void beamPhysics(Particles particles, WritableGroup file, Hdf5Output output) {
        LabView lab = new LabView(particles, true);
        file.putAttribute("openPMD", "2.0.0");
        file.putAttribute("openPMDextension", "BeamPhysics;SpeciesType");
        file.putAttribute("basePath", "/");
        file.putAttribute("particlesPath", ".");
        file.putAttribute("dataType", "openPMD");
        file.putAttribute("software", "Bendlight");
        file.putAttribute("speciesType", particles.species().name().toLowerCase(Locale.ROOT));
        file.putAttribute("numParticles", (long) lab.count());
        file.putAttribute("totalCharge", particles.charge());
        file.putAttribute("chargeUnitSI", 1.0);
        output.borrow(particles.get(Particles.Coordinate.X));
        SpeciesGroup group = new SpeciesGroup(file, lab.count(), output);
        group.vector("position", RecordUnit.METRE, lab::x, lab::y, i -> 0);
        group.vector("momentum", RecordUnit.EV_PER_C, lab::px, lab::py, lab::pz);
        group.scalar("time", RecordUnit.SECOND, lab::along);
        group.scalar("weight", RecordUnit.COULOMB, lab::charge);
        markRecord(output.repeated(file, "particleStatus", lab.count(), 1), RecordUnit.ONE)
                .putAttribute("unitSI", 1.0);
    }

    /** Takes records with a value for each particle. */
    private record SpeciesGroup(WritableGroup group, int count, Hdf5Output output) {
        void scalar(String name, RecordUnit unit, IntToDoubleFunction value) {
            markRecord(output.doubles(group, name, count, value), unit).putAttribute("unitSI", unit.unitSI());
        }

        /** BeamPhysics readers look for the dimension on each component, and openPMD 1.1 has it on the record. */
        void vector(String name, RecordUnit unit, IntToDoubleFunction x, IntToDoubleFunction y, IntToDoubleFunction z) {
            SpeciesGroup components = new SpeciesGroup(markRecord(group.putGroup(name), unit), count, output);
            components.scalar("x", unit, x);
            components.scalar("y", unit, y);
            components.scalar("z", unit, z);
        }
    }

    @Override
    public void write(Snapshot snapshot, Folder folder) throws IOException {
        if (snapshot.geometry() instanceof Snapshot.Beam beam
                && beam.particles().count() > 0) {
            iteration(snapshot, "particles", folder, (group, output) -> species(beam, group, output));
        } else if (snapshot.geometry() instanceof Snapshot.Grid grid) {
            iteration(snapshot, "meshes", folder, (group, output) -> meshes(snapshot, grid, group));
        }
    }

    private void iteration(Snapshot snapshot, String kind, Folder folder, BiConsumer<WritableGroup, Hdf5Output> content)
            throws IOException {
        String number = Integer.toString(nextNumber(snapshot.name()));
        String format = snapshot.name() + "_%T.openpmd.h5";
        Hdf5Output.write(folder, format.replace("%T", number), (file, output) -> {
            file.putAttribute("openPMD", "1.1.0");
            file.putAttribute("openPMDextension", 0, true);
            file.putAttribute("basePath", "/data/%T/");
            file.putAttribute("iterationEncoding", "fileBased");
            file.putAttribute("iterationFormat", format);
            file.putAttribute(kind + "Path", kind + "/");
            file.putAttribute("software", "Bendlight");
            WritableGroup iteration = file.putGroup("data").putGroup(number);
            iteration.putAttribute("time", snapshot.time().orElse(0));
            iteration.putAttribute("dt", 0.0);
            iteration.putAttribute("timeUnitSI", 1.0);
            content.accept(iteration.putGroup(kind), output);
        });
    }

    /** In the beam frame, with s as the offset along z. */
    private static void species(Snapshot.Beam beam, WritableGroup parent, Hdf5Output output) {
        LabView lab = new LabView(beam.particles(), false);
        Species kind = beam.particles().species();
        output.borrow(beam.particles().get(Particles.Coordinate.X));
        SpeciesGroup group =
                new SpeciesGroup(parent.putGroup(kind.name().toLowerCase(Locale.ROOT) + "s"), lab.count(), output);
        group.vector("position", RecordUnit.METRE, lab::x, lab::y, lab::along);
        group.vector("positionOffset", RecordUnit.METRE, i -> 0, i -> 0, i -> beam.s());
        group.vector("momentum", RecordUnit.EV_PER_C, lab::px, lab::py, lab::pz);
        group.scalar("weighting", RecordUnit.ONE, i -> lab.charge(i) / RecordUnit.ELEMENTARY_CHARGE.unitSI());
        group.scalar("charge", RecordUnit.ELEMENTARY_CHARGE, i -> kind.sign());
        group.scalar("mass", RecordUnit.EV_PER_C2, i -> kind.restEnergy());
    }

    /** Components along the global axes make the records E and H. Any other column is a scalar record. */
    private static void meshes(Snapshot snapshot, Snapshot.Grid grid, WritableGroup meshes) {
        boolean global =
                snapshot.fields().stream().anyMatch(column -> column.name().equals("ez_v_per_m"));
        Map<String, WritableGroup> vectors = new HashMap<>();
        for (Column column : snapshot.fields()) {
            double[][][] values = nested(grid, column.values());
            WritableNode dataset = global
                    ? vectors.computeIfAbsent(
                                    column.name().substring(0, 1).toUpperCase(Locale.ROOT),
                                    name -> mesh(meshes.putGroup(name), grid, column))
                            .putDataset(column.name().substring(1, 2), values)
                    : mesh(meshes.putDataset(column.name(), values), grid, column);
            dataset.putAttribute("unitSI", 1.0);
            dataset.putAttribute("position", new double[3]);
        }
    }

    private static <T extends WritableNode> T mesh(T node, Snapshot.Grid grid, Column column) {
        node.putAttribute("geometry", "cartesian");
        node.putAttribute("dataOrder", "C");
        node.putAttribute("axisLabels", new String[] {"z", "y", "x"});
        node.putAttribute("gridSpacing", each(Snapshot.Axis::spacing, grid.z(), grid.y(), grid.x()));
        node.putAttribute("gridGlobalOffset", each(Snapshot.Axis::first, grid.z(), grid.y(), grid.x()));
        node.putAttribute("gridUnitSI", 1.0);
        return markRecord(node, FIELD_UNITS.getOrDefault(column.unit(), RecordUnit.ONE));
    }

    private static <T extends WritableNode> T markRecord(T node, RecordUnit unit) {
        node.putAttribute("unitDimension", unit.unitDimension());
        node.putAttribute("timeOffset", 0.0);
        return node;
    }
}
