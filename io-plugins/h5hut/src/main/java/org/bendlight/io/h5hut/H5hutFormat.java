package org.bendlight.io.h5hut;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.FileFormat;
import org.bendlight.api.io.LabParticles;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.bendlight.io.hdf5.Hdf5Input;
import org.bendlight.io.hdf5.NumberArrays;

/** Groups Step#n, with x, y, z in metres, px, py, pz as βγ, and q in coulombs, all at one time. */
public final class H5hutFormat implements FileFormat {
    /** Any HDF5 file that no other format claims is taken for this one, so that it gets a message. */
    @Override
    public int fit(Path file, String start) {
        return Hdf5Input.isHdf5(start) ? 80 : 0;
    }

    static <T> T open(Path path, Function<HdfFile, T> reader) {
        return Hdf5Input.read(path, "H5hut", reader);
    }

    static NavigableMap<Long, Group> steps(HdfFile file) {
        NavigableMap<Long, Group> steps = new TreeMap<>();
        file.getChildren().forEach((name, node) -> {
            if (name.matches("Step#\\d{1,18}") && node instanceof Group group) {
                steps.put(Long.parseLong(name.substring(5)), group);
            }
        });
        return steps;
    }

    @Override
    public Map<String, Object> inspect(Path path, Optional<String> line) {
        return open(path, file -> {
            NavigableMap<Long, Group> steps = steps(file);
            Map<String, Object> facts = new LinkedHashMap<>(Map.of("steps", steps.size()));
            if (!steps.isEmpty()) {
                Group last = steps.lastEntry().getValue();
                facts.putAll(
                        last.getChildren().containsKey("x") ? particles(last).facts() : Map.of());
                facts.put(
                        "fields",
                        last.getChildren().get("Block") instanceof Group block
                                ? List.copyOf(block.getChildren().keySet())
                                : List.of());
            }
            return facts;
        });
    }

    private static double number(Group step, String name, double otherwise) {
        Attribute attribute = step.getAttributes().get(name);
        return attribute == null ? otherwise : NumberArrays.doubles(attribute.getData())[0];
    }

    private static double[] column(Group step, String name, long count) {
        if (!(step.getChildren().get(name) instanceof Dataset dataset) || (count >= 0 && dataset.getSize() != count)) {
            throw BadInputException.atKey(
                    "file",
                    step.getPath() + " has no dataset '" + name + "' with a value for each particle.",
                    "Use a step that OPAL has written particles to.");
        }
        return LabParticles.requireRoom(dataset.getSize()) == 0
                ? new double[0]
                : NumberArrays.doubles(dataset.getDataFlat());
    }

    static LabParticles particles(Group step) {
        double[] x = column(step, "x", -1);
        double[] charges = step.getChildren().containsKey("q")
                ? column(step, "q", x.length)
                : new double[] {number(step, "CHARGE", 0) / Math.max(1, x.length)};
        double mass = 1e9 * number(step, "MASS", 1e-9 * Species.ELECTRON.restEnergy());
        double sign = charges.length > 0 && charges[0] > 0 ? 1 : -1;
        Species species = Stream.of(Species.values())
                .filter(kind -> Math.abs(kind.restEnergy() / mass - 1) < 1e-3)
                .max(Comparator.comparingDouble(kind -> sign * kind.sign()))
                .orElseThrow(() -> BadInputException.atKey(
                        "file",
                        "No known particle has the mass " + Dimension.ENERGY.format(mass) + ".",
                        "Use electrons, positrons or protons."));
        double first = charges.length == 0 ? 0 : charges[0];
        charges = Arrays.stream(charges).allMatch(charge -> charge == first)
                ? new double[] {Math.abs(first)}
                : Arrays.stream(charges).map(Math::abs).toArray();
        Function<String, double[]> momentum = name -> {
            double[] values = column(step, name, x.length);
            Arrays.setAll(values, i -> values[i] * species.restEnergy());
            return values;
        };
        return new LabParticles(
                species,
                false,
                x,
                column(step, "y", x.length),
                column(step, "z", x.length),
                momentum.apply("px"),
                momentum.apply("py"),
                momentum.apply("pz"),
                charges);
    }
}
