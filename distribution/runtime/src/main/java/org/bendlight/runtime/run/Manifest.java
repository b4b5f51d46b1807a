package org.bendlight.runtime.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The hidden list of what Bendlight has made in a folder, so that it can clear out its own results and nothing else. Each line is a
 * name. A slash after it marks the folder of a variant, and a tilde before it what a forced run has yet to replace.
 *
 * @param own what the folder's latest run has written, or begun to
 * @param earlier what is left of the runs before it
 */
record Manifest(Set<String> own, Set<String> earlier) {
    static final String NAME = ".bendlight-files";
    static final Pattern FILE_NAME = Pattern.compile("\\w[\\w.-]*");
    private static final Pattern LINE = Pattern.compile("~?" + FILE_NAME.pattern() + "/?");
    private static final Pattern PARTIAL = Pattern.compile("\\..+\\.\\d+\\.part");

    static Manifest empty() {
        return new Manifest(new LinkedHashSet<>(), new LinkedHashSet<>());
    }

    static Manifest read(Path folder) throws IOException {
        Manifest manifest = empty();
        if (Files.exists(folder.resolve(NAME))) {
            for (String line : Files.readAllLines(folder.resolve(NAME), StandardCharsets.ISO_8859_1)) {
                if (LINE.matcher(line).matches()) {
                    (line.startsWith("~") ? manifest.earlier : manifest.own).add(line.replace("~", ""));
                }
            }
        }
        return manifest;
    }

    String text() {
        return Stream.concat(own.stream(), earlier.stream().map(name -> "~" + name))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** Makes a name the latest run's, and says whether that is news. */
    boolean claim(String name) {
        earlier.remove(name);
        return own.add(name);
    }

    /** Makes room for a new run. */
    void retire() {
        earlier.addAll(own);
        own.clear();
    }

    void deleteEarlier(Path folder) throws IOException {
        for (String name : earlier) {
            Path entry = folder.resolve(name);
            if (!name.endsWith("/")) {
                Files.deleteIfExists(entry);
            } else if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                deleteVariant(entry);
            }
        }
        earlier.clear();
    }

    /** Files that the user has put there stay, and their folder with them. */
    private static void deleteVariant(Path folder) throws IOException {
        Manifest manifest = read(folder);
        manifest.retire();
        manifest.deleteEarlier(folder);
        CheckpointStore.deleteCheckpoints(folder);
        deletePartialFiles(folder);
        Files.deleteIfExists(folder.resolve(NAME));
        Files.deleteIfExists(folder.resolve(FolderLock.NAME));
        if (list(folder).isEmpty()) {
            Files.delete(folder);
        }
    }

    /** The hidden name under which a file is written. */
    static String partial(String name) {
        return "." + name + "." + ProcessHandle.current().pid() + ".part";
    }

    /** Removes the files that a run was writing when it stopped. */
    static void deletePartialFiles(Path folder) throws IOException {
        for (String name : list(folder)) {
            if (PARTIAL.matcher(name).matches()) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
    }

    static List<String> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
