package org.bendlight.runtime.casefile;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.runtime.messages.RefusedException;

/**
 * All that decides the results of a run. As text, it is the case with one YAML comment for each file, so a text of release 0.1,
 * which had no checksums, reads as one without files.
 *
 * @param keys a filled-in case
 * @param files the SHA-256 of each file that the case reads, by its path
 */
public record Identity(String keys, SortedMap<String, String> files) {
    private static final Pattern CHECKSUM = Pattern.compile("(?dm)^# sha256 (\\p{XDigit}{64}) (.*?)\r?$\n?");

    public Identity {
        files = Collections.unmodifiableSortedMap(new TreeMap<>(files));
    }

    public static Identity parse(String text) {
        SortedMap<String, String> files = new TreeMap<>();
        CHECKSUM.matcher(text).results().forEach(line -> files.put(line.group(2), line.group(1)));
        return new Identity(CHECKSUM.matcher(text).replaceAll(""), files);
    }

    public String text() {
        return files.entrySet().stream()
                .map(file -> "# sha256 " + file.getValue() + " " + file.getKey() + "\n")
                .collect(Collectors.joining("", keys, ""));
    }

    public Identity withKeys(UnaryOperator<String> change) {
        return new Identity(change.apply(keys), files);
    }

    /** The text with contents in place of paths, so that it is the same for copies of the files in another folder. */
    public String withoutPaths() {
        String text = keys;
        for (String path : files.keySet().stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList()) {
            text = text.replace("\"" + path + "\"", path).replace(path, label(path));
        }
        return files.keySet().stream().map(this::label).sorted().collect(Collectors.joining("\n", text, "\n"));
    }

    private String label(String path) {
        return path.replaceFirst(".*[/\\\\]", "") + " with SHA-256 " + files.get(path);
    }

    /** Whether an earlier run stored no checksums to compare these with. */
    public boolean isUnchecked(Identity earlier) {
        return earlier.files.isEmpty() && !files.isEmpty();
    }

    /** Refuses to go on with the run in a folder, unless that had the same keys and read the same files. */
    public void requireSame(Identity earlier, Path folder) {
        firstDifference(earlier.keys, keys).ifPresent(lines -> {
            throw new RefusedException(
                    "--resume",
                    "The case has changed since the run in " + folder + ": " + lines.getKey() + " has become "
                            + lines.getValue() + ".",
                    "Resume the same case, or start anew in another folder.");
        });
        changedFile(earlier).ifPresent(file -> {
            throw new RefusedException(
                    "--resume",
                    "The file " + file + " has changed since the run in " + folder + ": its checksum differs.",
                    "Put back the file as it was, or start anew with --force or in another folder.");
        });
    }

    /** A file whose content has changed, or else one that only one of the two reads. */
    public Optional<String> changedFile(Identity earlier) {
        return Stream.concat(files.keySet().stream(), earlier.files.keySet().stream())
                .filter(path -> !isUnchecked(earlier))
                .filter(path -> !files.getOrDefault(path, "").equals(earlier.files.get(path)))
                .min(Comparator.comparing(path -> !(files.containsKey(path) && earlier.files.containsKey(path))));
    }

    /** The first line in which two texts differ, as each has it, quoted for a message. */
    public static Optional<Map.Entry<String, String>> firstDifference(String first, String second) {
        List<String> these = first.lines().toList();
        List<String> those = second.lines().toList();
        return IntStream.range(0, Math.max(these.size(), those.size()))
                .filter(i -> i >= Math.min(these.size(), those.size())
                        || !these.get(i).equals(those.get(i)))
                .mapToObj(i -> Map.entry(quoted(these, i), quoted(those, i)))
                .findFirst();
    }

    private static String quoted(List<String> lines, int index) {
        return index < lines.size() ? "'" + lines.get(index).strip() + "'" : "nothing";
    }
}
