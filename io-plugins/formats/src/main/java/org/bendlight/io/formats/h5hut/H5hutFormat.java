package org.bendlight.io.formats.h5hut;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.bendlight.api.BadInputException;
import org.bendlight.api.FileFormat;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.formats.hdf5.Hdf5Input;

/** The groups Step#n of an H5hut file, each with particles or fields. */
public final class H5hutFormat implements FileFormat {
    /** Any HDF5 file that no other format claims is taken for this one, so that it gets a message. */
    @Override
    public int fit(Path file, String start) {
        return Hdf5Input.isHdf5(file) ? 80 : 0;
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
            if (steps.isEmpty()
                    && !file.getChildren().isEmpty()
                    && !file.getAttributes().containsKey("OPAL_version")) {
                throw BadInputException.inFile(
                        "This HDF5 file has neither the steps of H5hut nor the attribute of openPMD.",
                        "Convert it to one of them.");
            }
            Map<String, Object> facts = new LinkedHashMap<>(Map.of("steps", steps.size()));
            if (!steps.isEmpty()) {
                Group last = steps.lastEntry().getValue();
                if (last.getChildren().containsKey("x")) {
                    BunchRemarks remarks = new BunchRemarks();
                    facts.putAll(remarks.facts(new H5hutStep(last, remarks, Ranks.ALONE).particles(Optional.empty())));
                }
                facts.put(
                        "fields",
                        last.getChildren().get("Block") instanceof Group block
                                ? List.copyOf(block.getChildren().keySet())
                                : List.of());
            }
            return facts;
        });
    }
}
