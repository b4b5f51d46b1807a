package org.bendlight.runtime.output;

import com.google.common.hash.Hashing;
import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.runtime.checkpoint.CheckpointStore;
import org.bendlight.runtime.messages.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * The hidden list of what Bendlight has made in a folder, so that it replaces and clears out its own results and nothing else. Each
 * line is a name, and the file's fingerprint once it is whole. A slash after the name marks the folder of a variant, and a tilde before
 * it what a forced run has yet to replace.
 *
 * @param own what the folder's latest run has written, or begun to
 * @param earlier what is left of the runs before it
 * @param fingerprints by name; they show that the user has changed a file, or put another in its place
 */
record Manifest(Path folder, Set<String> own, Set<String> earlier, Map<String, String> fingerprints) {
    static final String NAME = ".bendlight-files";
    static final Pattern FILE_NAME = Pattern.compile("\\w[\\w.-]*");

    private static final Pattern LINE = Pattern.compile("(~?)(" + FILE_NAME.pattern() + "/?)(?: (\\S+))?");
    private static final Pattern PARTIAL = Pattern.compile("\\.(.+)\\.\\d+\\.part");

    /** Snapshots may take gigabytes, so a fingerprint sums only so many bytes. */
    private static final int SUMMED = 1 << 18;

    /** What is needed of a summary. */
    private record Listing(
            @Nullable Map<String, String> versions,
            @Nullable List<String> files) {}

    static Manifest empty(Path folder) {
        return new Manifest(folder, new LinkedHashSet<>(), new LinkedHashSet<>(), new HashMap<>());
    }

    static Manifest read(Path folder) throws IOException {
        Manifest manifest = empty(folder);
        for (String text : Files.exists(folder.resolve(NAME))
                ? Files.readAllLines(folder.resolve(NAME), StandardCharsets.ISO_8859_1)
                : namesInSummary(folder)) {
            Matcher line = LINE.matcher(text);
            if (line.matches()) {
                (line.group(1).isEmpty() ? manifest.own : manifest.earlier).add(line.group(2));
                Optional.ofNullable(line.group(3)).ifPresent(print -> manifest.fingerprints.put(line.group(2), print));
            }
        }
        return manifest;
    }

    /** A copy of a folder often lacks the hidden files. */
    private static List<String> namesInSummary(Path folder) {
        try {
            Listing listing =
                    new Gson().fromJson(Files.readString(folder.resolve(OutputFolder.SUMMARY)), Listing.class);
            return listing == null
                            || listing.versions() == null
                            || listing.files() == null
                            || !listing.versions().containsKey("bendlight")
                    ? List.of()
                    : Stream.concat(Stream.of(OutputFolder.SUMMARY, OutputFolder.FILLED_CASE), listing.files().stream())
                            .toList();
        } catch (IOException | JsonParseException notOurs) {
            return List.of();
        }
    }

    String text() {
        return Stream.concat(own.stream().map(this::line), earlier.stream().map(name -> "~" + line(name)))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private String line(String name) {
        return fingerprints.containsKey(name) ? name + " " + fingerprints.get(name) : name;
    }

    static String fingerprint(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Files.size(file) + ":" + Hashing.crc32c().hashBytes(in.readNBytes(SUMMED));
        }
    }

    boolean lists(String name) {
        return own.contains(name) || earlier.contains(name);
    }

    /** Makes a name the latest run's. */
    void claim(String name) {
        earlier.remove(name);
        own.add(name);
    }

    /** Makes room for a new run. */
    void retire() {
        earlier.addAll(own);
        own.clear();
    }

    /** Why the file of this name must be neither replaced nor removed, to follow "This file". A folder is safe from both anyway. */
    Optional<String> objection(String name, Footprint footprint) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS) || Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        if (footprint.reads(file)) {
            return Optional.of("is an input of this case");
        }
        if (Files.isSymbolicLink(file) || !(lists(name) || CheckpointStore.isCheckpoint(file))) {
            return Optional.of("was not written by Bendlight");
        }
        return fingerprints.containsKey(name) && !fingerprint(file).equals(fingerprints.get(name))
                ? Optional.of("has changed since Bendlight wrote it")
                : Optional.empty();
    }

    /** An input stays, and stays listed. */
    void deleteEarlier(Footprint footprint) throws IOException {
        for (String name : List.copyOf(earlier)) {
            Path entry = folder.resolve(name);
            boolean gone = name.endsWith("/")
                    ? !Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                            || read(entry).deleteVariant(footprint)
                    : delete(name, footprint);
            if (gone) {
                earlier.remove(name);
                fingerprints.remove(name);
            }
        }
    }

    /** Says whether the name is done with. */
    private boolean delete(String name, Footprint footprint) throws IOException {
        if (Files.isRegularFile(folder.resolve(name))
                && objection(name, footprint).isEmpty()) {
            Files.delete(folder.resolve(name));
        }
        return !footprint.reads(folder.resolve(name));
    }

    /** Files that the user has put there stay, and their folder with them. */
    private boolean deleteVariant(Footprint footprint) throws IOException {
        deletePartialFiles();
        retire();
        deleteEarlier(footprint);
        if (!earlier.isEmpty()) {
            return false;
        }
        CheckpointStore.deleteCheckpoints(folder);
        Files.deleteIfExists(folder.resolve(NAME));
        Files.deleteIfExists(folder.resolve(FolderLock.NAME));
        if (list().isEmpty()) {
            Files.delete(folder);
        }
        return true;
    }

    /** The hidden name under which a file is written. */
    static String partial(String name) {
        return "." + name + "." + ProcessHandle.current().pid() + ".part";
    }

    /** Removes the files that a run was writing when it stopped. */
    void deletePartialFiles() throws IOException {
        for (String name : list()) {
            Matcher partial = PARTIAL.matcher(name);
            if (partial.matches()
                    && (lists(partial.group(1)) || partial.group(1).equals(NAME))) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
    }

    /** All that the folder holds. */
    List<String> list() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    /** Refuses a run that would replace a file which it must not. */
    void requireRoom(Footprint footprint) throws IOException {
        for (String name : list().stream().filter(footprint.mayWrite()).toList()) {
            objection(name, footprint).ifPresent(reason -> {
                throw new RefusedException(
                        folder.resolve(name).toString(),
                        "This file " + reason + ", and a result would replace it.",
                        "Name another folder with --out, or move the file away.");
            });
        }
    }
}
