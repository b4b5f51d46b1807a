package org.bendlight.io.formats.openpmd;

import static org.bendlight.io.formats.hdf5.ParticleColumns.at;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.io.formats.bunch.LabParticles;
import org.bendlight.io.formats.hdf5.Hdf5Input;

/**
 * The records of a group of particles, as the values of one real particle. That value is unitSI times what is stored, divided by
 * weighting^weightingPower if the record is macroWeighted, plus the same for the record's offset.
 */
final class ParticleRecords {
    /** The records whose unitDimension is checked, with a unit of that dimension. */
    private static final Map<String, RecordUnit> DIMENSIONS = Map.of(
            "position",
            RecordUnit.METRE,
            "momentum",
            RecordUnit.EV_PER_C,
            "time",
            RecordUnit.SECOND,
            "mass",
            RecordUnit.EV_PER_C2,
            "charge",
            RecordUnit.COULOMB);

    private static final List<String> EXTENSIVE = List.of("momentum", "mass", "charge");

    /** The particles that this rank keeps. */
    final int count;

    final Slabs rows;

    /** How many real particles each stands for; empty if the file does not say. */
    final double[] weighting;

    private final Group group;

    /** Whether a momentum that was read has no unitSI. It is taken in eV/c. */
    private boolean bareMomentum;

    ParticleRecords(Group group, Ranks readers) {
        this.group = group;

        Node first = find("position", "x").orElseThrow(() -> missing("position", "x"));
        rows = LabParticles.rows(
                first instanceof Dataset dataset ? dataset.getSize() : (long) Hdf5Input.number(first, "shape", 0),
                readers);
        count = rows.own().size();
        weighting = find("weighting", "")
                .map(node -> stored(node, Hdf5Input.number(node, "unitSI", 1)))
                .orElse(new double[0]);
    }

    boolean hasBareMomentum() {
        return bareMomentum;
    }

    private Optional<Node> find(String record, String component) {
        return Optional.ofNullable(group.getChildren().get(record))
                .map(node -> component.isEmpty()
                        ? node
                        : node instanceof Group parts ? parts.getChildren().get(component) : null);
    }

    private BadInputException missing(String record, String component) {
        return BadInputException.inFile(
                group.getPath() + " has no " + record + "/" + component + ".",
                "Use a bunch with x, y and z. Convert one that has t in the place of z, as from ImpactX, to openPMD-beamphysics.");
    }

    /** A component that a bunch cannot do without. */
    double[] required(String record, String component, double unit) {
        if (find(record, component).isEmpty()) {
            throw missing(record, component);
        }
        return column(record, component, unit);
    }

    /** A scalar record in SI units; empty if it is missing. */
    double[] scalar(String record) {
        return column(record, "", 1);
    }

    /** A component with its offset, in a unit whose SI value is given. */
    double[] column(String record, String component, double unit) {
        double[] sum = new double[0];
        for (String name : List.of(record, record + "Offset")) {
            Optional<Node> node = find(name, component);
            if (node.isPresent()) {
                double[] before = sum;
                double[] part = ofOneParticle(record, node.get(), find(name, "").orElseThrow(), unit);
                sum = part.length >= before.length ? part : before;
                Arrays.setAll(sum, i -> at(part, i) + at(before, i));
            }
        }
        return sum;
    }

    private double[] ofOneParticle(String kind, Node component, Node record, double unit) {
        RecordUnit dimension = DIMENSIONS.get(kind);
        if (dimension != null
                && attribute(component, record, "unitDimension")
                        .filter(powers -> !dimension.hasDimension(powers))
                        .isPresent()) {
            throw BadInputException.inFile(
                    "The unitDimension of " + component.getPath() + " is not that of a " + kind + ".",
                    "Convert it to SI units.");
        }
        Optional<double[]> size = attribute(component, record, "unitSI");
        bareMomentum |= size.isEmpty() && kind.equals("momentum");
        double[] values = stored(component, size.map(si -> si[0] / unit).orElse(1.0));
        double[] usualPower = {EXTENSIVE.contains(kind) ? 1 : 0};
        double power = attribute(component, record, "weightingPower").orElse(usualPower)[0];
        boolean macro = attribute(component, record, "macroWeighted").orElse(new double[1])[0] != 0;
        if (!macro || power == 0 || dimension == null || count == 0) {
            return values;
        }
        if (weighting.length == 0) {
            throw BadInputException.inFile(
                    record.getPath() + " is macroWeighted, but the group has no weighting.", "Write that record too.");
        }
        double[] single = values.length >= weighting.length ? values : new double[count];
        Arrays.setAll(single, i -> at(values, i) / Math.pow(at(weighting, i), power));
        return single;
    }

    /** The standard puts an attribute on the record or on its components, and writers do not all follow it. */
    private static Optional<double[]> attribute(Node component, Node record, String name) {
        return Hdf5Input.numbers(component, name).or(() -> Hdf5Input.numbers(record, name));
    }

    private double[] stored(Node node, double factor) {
        if (node instanceof Dataset dataset
                ? dataset.getSize() != rows.all().size()
                : !node.getAttributes().containsKey("value")) {
            throw BadInputException.inFile(
                    node.getPath() + " does not have a value for each particle.", "Check the file with h5dump.");
        }
        double[] values = node instanceof Dataset dataset && count > 0
                ? Hdf5Input.rows(dataset, rows.own())
                : new double[] {Hdf5Input.number(node, "value", 0)};
        Arrays.setAll(values, i -> factor * values[i]);
        return values;
    }
}
