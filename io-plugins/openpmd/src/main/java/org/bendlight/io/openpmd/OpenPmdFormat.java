package org.bendlight.io.openpmd;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.FileFormat;
import org.bendlight.api.io.LabParticles;
import org.bendlight.api.io.TextFile;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.io.hdf5.Hdf5Input;
import org.bendlight.io.hdf5.NumberArrays;

/** Finds the groups of particles by basePath and particlesPath. Any record may be a constant, and may have an offset. */
public final class OpenPmdFormat implements FileFormat {
    static final double ELEMENTARY_CHARGE = 1.602176634e-19;

    /** One eV/c in SI units. */
    static final double MOMENTUM = ELEMENTARY_CHARGE / Constants.SPEED_OF_LIGHT;

    @Override
    public int fit(Path path, String start) {
        try {
            return Hdf5Input.isHdf5(start)
                            && open(path, file -> file.getAttributes().containsKey("openPMD"))
                    ? 100
                    : 0;
        } catch (BadInputException damaged) {
            return 0;
        }
    }

    static <T> T open(Path path, Function<HdfFile, T> reader) {
        return Hdf5Input.read(path, "openPMD", reader);
    }

    private static Optional<Object> attribute(Node node, String name) {
        return Optional.ofNullable(node.getAttributes().get(name)).map(Attribute::getData);
    }

    private static String text(Node node, String name, String otherwise) {
        return attribute(node, name)
                .map(data -> data instanceof String[] many ? many[0] : data.toString())
                .orElse(otherwise);
    }

    private static double number(Node node, String name, double otherwise) {
        return attribute(node, name).map(data -> NumberArrays.doubles(data)[0]).orElse(otherwise);
    }

    private static Stream<Group> children(Group group) {
        return group.getChildren().values().stream()
                .filter(Group.class::isInstance)
                .map(Group.class::cast)
                .sorted(Comparator.<Group>comparingInt(child -> child.getName().length())
                        .thenComparing(Group::getName));
    }

    /** All groups with positions and momenta, by iteration. */
    static List<Group> bunches(HdfFile file) {
        Stream<Group> groups = Stream.of(file);
        for (String name : Pattern.compile("/")
                .splitAsStream(text(file, "basePath", "/") + "/" + text(file, "particlesPath", "particles"))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .limit(20)
                .toList()) {
            groups = groups.flatMap(OpenPmdFormat::children)
                    .filter(child -> name.equals("%T") || child.getName().equals(name));
        }
        return groups.flatMap(group -> group.getChildren().containsKey("position") ? Stream.of(group) : children(group))
                .filter(group -> group.getChildren().keySet().containsAll(List.of("position", "momentum")))
                .toList();
    }

    @Override
    public Map<String, Object> inspect(Path path, Optional<String> line) {
        return open(path, file -> {
            List<Group> bunches = bunches(file);
            Map<String, Object> facts = new LinkedHashMap<>(Map.of("version", text(file, "openPMD", "")));
            facts.put("bunches", bunches.size());
            facts.putAll(
                    bunches.isEmpty()
                            ? Map.of()
                            : particles(bunches.get(bunches.size() - 1)).facts());
            return facts;
        });
    }

    private static Optional<Node> child(Group group, String record, String component) {
        return Optional.ofNullable(group.getChildren().get(record))
                .map(node -> component.isEmpty()
                        ? node
                        : ((Group) node).getChildren().get(component));
    }

    /** A record's component in SI units with its offset: one value if it is constant, and none if it is missing. */
    private static double[] read(Group group, String record, String component, int count, double unit) {
        double[] sum = new double[0];
        for (Node node : Stream.of(record, record + "Offset")
                .flatMap(name -> child(group, name, component).stream())
                .toList()) {
            if (node instanceof Dataset dataset && dataset.getSize() != count) {
                throw BadInputException.atKey(
                        "file",
                        node.getPath() + " does not have a value for each particle.",
                        "Check the file with h5dump.");
            }
            double[] part = node instanceof Dataset dataset && count > 0
                    ? NumberArrays.doubles(dataset.getDataFlat())
                    : new double[] {number(node, "value", Double.NaN)};
            double scale = number(node, "unitSI", unit) / unit;
            double[] before = sum;
            sum = part.length >= before.length ? part : before;
            Arrays.setAll(sum, i -> scale * at(part, i) + at(before, i));
        }
        return sum;
    }

    private static double at(double[] values, int i) {
        return values.length == 0 ? 0 : values[values.length == 1 ? 0 : i];
    }

    private static boolean varies(double[] values) {
        return Arrays.stream(values).anyMatch(value -> value != values[0]);
    }

    static LabParticles particles(Group group) {
        Node first = child(group, "position", "x")
                .orElseThrow(() -> BadInputException.atKey(
                        "file", group.getPath() + " has no position/x.", "Use a bunch of three dimensions."));
        int count = LabParticles.requireRoom(
                first instanceof Dataset dataset ? dataset.getSize() : (long) number(first, "shape", 0));
        String name = text(group, "speciesType", group.getName()).toLowerCase(Locale.ROOT);
        Species species = Stream.of(Species.values())
                .filter(kind -> name.startsWith(kind.name().toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> BadInputException.atKey(
                        "file",
                        "The species " + TextFile.quote(name) + " is unknown.",
                        "Use electrons, positrons or protons."));
        UnaryOperator<double[]> whole = values -> values.length == count
                ? values
                : IntStream.range(0, count).mapToDouble(i -> at(values, i)).toArray();
        double[] z = read(group, "position", "z", count, 1);
        double[] time = read(group, "time", "", count, 1);
        double[] charges = group.getChildren().containsKey("weighting")
                ? read(group, "weighting", "", count, 1 / ELEMENTARY_CHARGE)
                : read(group, "weight", "", count, 1);
        double[] status = read(group, "particleStatus", "", count, 1);
        LabParticles lab = new LabParticles(
                species,
                varies(time),
                whole.apply(read(group, "position", "x", count, 1)),
                whole.apply(read(group, "position", "y", count, 1)),
                whole.apply(varies(time) ? time : z),
                whole.apply(read(group, "momentum", "x", count, MOMENTUM)),
                whole.apply(read(group, "momentum", "y", count, MOMENTUM)),
                whole.apply(read(group, "momentum", "z", count, MOMENTUM)),
                charges.length == 0
                        ? new double[] {
                            Math.abs(number(group, "totalCharge", 0))
                                    * number(group, "chargeUnitSI", 1)
                                    / Math.max(1, count)
                        }
                        : varies(charges) ? charges : new double[] {Math.abs(charges[0])});
        if (lab.atOnePlace() && varies(z)) {
            double plane = Arrays.stream(z).average().orElse(0);
            for (int i = 0; i < count; i++) {
                double way = (plane - z[i]) / lab.pz()[i];
                lab.x()[i] += way * lab.px()[i];
                lab.y()[i] += way * lab.py()[i];
                lab.along()[i] += way * lab.energy(i) / Constants.SPEED_OF_LIGHT;
            }
        }
        return lab.keep(i -> status.length == 0 || at(status, i) == 1);
    }
}
