package org.bendlight.runtime.output;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.runtime.checkpoint.CheckpointStore;

/**
 * The files that a run, a study or a search touches. Its {@link OutputFolder} removes or replaces none that it reads.
 *
 * @param inputs what it reads, by any path or link
 * @param mayWrite the names that it is known to write
 * @param kept those that it leaves as they are instead
 */
public record Footprint(Set<Path> inputs, Predicate<String> mayWrite, Set<String> kept) {
    public static final Footprint NONE = new Footprint(Set.of(), name -> false, Set.of());

    /**
     * That of some writers.
     *
     * @param results the names of the tables, bunches and snapshots that they get
     * @param own what the runtime writes itself
     */
    public static Footprint of(
            Set<Path> inputs, Collection<Component> writers, Collection<String> results, Set<String> own) {
        String anyResult = results.stream().map(Pattern::quote).collect(Collectors.joining("|", "(?:", ")"));
        Pattern names = Pattern.compile(Stream.concat(
                        own.stream().map(Pattern::quote),
                        writers.stream()
                                .flatMap(writer -> writer.files().stream())
                                .map(file -> file.replace(".", "\\.")
                                        .replace("*", ".*")
                                        .replace("{}", anyResult)))
                .collect(Collectors.joining("|")));
        return new Footprint(Set.copyOf(inputs), names.asMatchPredicate(), Set.of());
    }

    /** The same as a part of something larger, which reads more. */
    public Footprint alsoReading(Set<Path> more) {
        return new Footprint(Sets.union(inputs, more), mayWrite, kept);
    }

    /** The same, but if it reads this copy of its case, that stays in place of a new one. */
    public Footprint keepingIfRead(Path folder, String name) {
        return reads(folder.resolve(name))
                ? new Footprint(inputs, mayWrite.and(other -> !other.equals(name)), Set.of(name))
                : this;
    }

    /** The same for a run that goes on. The checkpoints in its folder are its own, even if they are damaged beyond recognition. */
    public Footprint resuming() {
        return new Footprint(inputs, mayWrite.and(name -> !CheckpointStore.NAMES.contains(name)), kept);
    }

    boolean reads(Path file) {
        return Files.exists(file) && inputs.stream().anyMatch(input -> isSame(input, file));
    }

    private static boolean isSame(Path input, Path file) {
        try {
            return Files.isSameFile(input, file);
        } catch (IOException inputIsGone) {
            return false;
        }
    }
}
