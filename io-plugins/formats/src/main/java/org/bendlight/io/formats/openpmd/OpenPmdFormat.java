package org.bendlight.io.formats.openpmd;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.FileFormat;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.formats.hdf5.Hdf5Input;
import org.bendlight.io.text.TextFile;

/** Finds the groups of particles by basePath and particlesPath. */
public final class OpenPmdFormat implements FileFormat {
    @Override
    public int fit(Path path, String start) {
        try {
            return Hdf5Input.isHdf5(path)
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

    private static String text(Node node, String name, String otherwise) {
        return Hdf5Input.text(node, name).orElse(otherwise);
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
            if (!bunches.isEmpty()) {
                facts.put("last_bunches", numbered(bunches));
                facts.putAll(factsOfLast(bunches));
            }
            return facts;
        });
    }

    /** If the last of several bunches is refused, another may still serve. */
    private static Map<String, Object> factsOfLast(List<Group> bunches) {
        Group last = bunches.get(bunches.size() - 1);
        try {
            BunchRemarks remarks = new BunchRemarks();
            return remarks.facts(new ParticleGroup(last, remarks, Ranks.ALONE).particles(false));
        } catch (BadInputException fault) {
            if (bunches.size() == 1) {
                throw fault;
            }
            return Map.of("refused_as_bunch", fault.problem());
        }
    }

    /** The paths of the last few bunches, with the numbers that choose them. */
    static List<String> numbered(List<Group> bunches) {
        return IntStream.range(Math.max(0, bunches.size() - 8), bunches.size())
                .mapToObj(i -> (i + 1) + " is " + TextFile.quote(bunches.get(i).getPath()))
                .toList();
    }
}
