package org.bendlight.io.lattice.file;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.FileFormat;
import org.bendlight.api.model.Constants;

/** Summarises a lattice, whether or not a solver could take all of it. */
public abstract class LatticeFormat implements FileFormat {
    private static final int MOST_LISTED = 20;

    LatticeFormat() {}

    abstract Lattice read(Path file);

    @Override
    public final Map<String, Object> inspect(Path file, Optional<String> wanted) {
        Lattice lattice = read(file);
        String name = lattice.choose(wanted);
        List<Lattice.Placed> line = lattice.expand(name);
        double[] angles = line.stream()
                .map(Lattice.Placed::definition)
                .filter(Parts::isBend)
                .mapToDouble(bend -> Math.abs(bend.get("angle")))
                .toArray();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("line", name);
        facts.put("elements", line.size());
        facts.put("length_m", lattice.length(line));
        facts.put("bends", angles.length);
        facts.put("abs_angle_rad", Arrays.stream(angles).sum());
        Translation.Options options = new Translation.Options(
                lattice.chords,
                true,
                false,
                Set.of(),
                file.resolveSibling(""),
                Constants.SPEED_OF_LIGHT / lattice.length(line));
        Map<Boolean, Set<String>> refused = Map.of(true, new LinkedHashSet<>(), false, new LinkedHashSet<>());
        Set<Lattice.Definition> translated = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int i = 0; i < line.size(); i++) {
            String element = line.get(i).name();
            // In MAD-X a refusal also depends on the neighbours.
            if (lattice.elegant && !translated.add(line.get(i).definition())) {
                continue;
            }
            lattice.translate(line, i, options)
                    .refusal()
                    .ifPresent(found -> Objects.requireNonNull(refused.get(found.needed() == Translation.Needed.BY_ALL))
                            .add(element + " " + found.reason()));
        }
        lattice.remarks.consents().stream()
                .map(word -> word + " stops a run unless it is ignored; see the remarks")
                .forEach(Objects.requireNonNull(refused.get(true))::add);
        facts.put("refused", listed(refused, true));
        facts.put("refused_with_particles", listed(refused, false));
        facts.put("remarks", lattice.remarks.sentences());
        facts.put("lines", List.copyOf(lattice.lines.keySet()));
        return facts;
    }

    private static List<String> listed(Map<Boolean, Set<String>> refused, boolean byAll) {
        return refused.getOrDefault(byAll, Set.of()).stream().limit(MOST_LISTED).toList();
    }

    /** A lattice of elegant. */
    public static final class Elegant extends LatticeFormat {
        @Override
        public int fit(Path file, String start) {
            return Language.ELEGANT.fit(file, start);
        }

        @Override
        Lattice read(Path file) {
            return ElegantReader.read(file);
        }
    }

    /** A lattice of MAD-X. */
    public static final class Madx extends LatticeFormat {
        @Override
        public int fit(Path file, String start) {
            return Language.MADX.fit(file, start);
        }

        @Override
        Lattice read(Path file) {
            return MadxReader.read(file);
        }
    }
}
