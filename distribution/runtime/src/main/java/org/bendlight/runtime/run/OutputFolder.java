package org.bendlight.runtime.run;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.runtime.RefusedException;

/**
 * A run's folder. A file is written under a hidden name and then renamed, so it appears whole or not at all. A hidden
 * list of the files written lets a forced run clear out an earlier run's results and nothing else.
 */
public final class OutputFolder implements ResultWriter.Folder {
    public static final String SUMMARY = "summary.json";
    public static final String FILLED_CASE = "case-filled.yaml";
    private static final String MANIFEST = ".bendlight-files";
    private static final Pattern FILE_NAME = Pattern.compile("\\w[\\w.-]*");

    private final Path path;
    private Ranks ranks = Ranks.ALONE;
    private final Set<String> earlier = new LinkedHashSet<>();
    private final Set<String> written = new LinkedHashSet<>();

    private OutputFolder(Path path) {
        this.path = path;
    }

    /** The folder that the first rank opens, on all of them. The others write only their own pieces into it. */
    public static OutputFolder among(Ranks ranks, Supplier<OutputFolder> opener) {
        OutputFolder first = ranks.rank() == 0 ? opener.get() : new OutputFolder(Path.of(""));
        String path = ranks.broadcast(0, first.path.toAbsolutePath().toString());
        OutputFolder folder = ranks.rank() == 0 ? first : new OutputFolder(Path.of(path));
        folder.ranks = ranks;
        return folder;
    }

    /** A new folder under {@code parent}, named after the case and the time. */
    public static OutputFolder fresh(Path parent, String stem) {
        String name = stem
                + LocalDateTime.now(ZoneId.systemDefault())
                        .format(DateTimeFormatter.ofPattern("-yyyyMMdd-HHmmss", Locale.ROOT));
        try {
            Files.createDirectories(parent);
            for (int attempt = 1; ; attempt++) {
                Path path = parent.resolve(attempt == 1 ? name : name + "-" + attempt);
                if (path.toFile().mkdir()) {
                    return new OutputFolder(path);
                }
                if (!Files.exists(path)) {
                    throw new AccessDeniedException(path.toString());
                }
            }
        } catch (IOException e) {
            throw unusable(parent, e);
        }
    }

    /**
     * The folder that the user named.
     *
     * @param stems the names, without extension, of results that must not be overwritten without {@code force}
     */
    public static OutputFolder at(Path path, boolean force, Set<String> stems) {
        OutputFolder folder = new OutputFolder(path);
        try {
            Files.createDirectories(path);
            Path manifest = path.resolve(MANIFEST);
            if (Files.exists(manifest)) {
                Files.readAllLines(manifest, StandardCharsets.ISO_8859_1).stream()
                        .filter(FILE_NAME.asMatchPredicate())
                        .forEach(folder.earlier::add);
            }
            Optional<String> found = folder.firstResult(stems);
            if (found.isPresent() && !force) {
                throw new RefusedException(
                        "--out " + path,
                        "This folder holds earlier results, such as " + found.get() + ".",
                        "Name another folder, or add --force to replace them.");
            }
            folder.saveManifest();
            return folder;
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    /** The folder of a run that goes on. Its files stay, apart from those that it was writing when it stopped. */
    public static OutputFolder resumed(Path path) {
        OutputFolder folder = at(path, true, Set.of());
        try (Stream<Path> files = Files.list(path)) {
            for (Path file : files.filter(
                            found -> found.getFileName().toString().matches("\\..+\\.\\d+\\.part"))
                    .toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw unusable(path, e);
        }
        folder.earlier.stream().filter(name -> Files.exists(path.resolve(name))).forEach(folder.written::add);
        return folder;
    }

    private Optional<String> firstResult(Set<String> stems) throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> earlier.contains(name)
                            || name.equals(SUMMARY)
                            || name.equals(FILLED_CASE)
                            || (stems.contains(name.replaceFirst("(-\\d+)?\\.\\w+$", ""))
                                    && !name.matches("(?i).*\\.ya?ml")))
                    .sorted()
                    .findFirst();
        }
    }

    private static RefusedException unusable(Path path, IOException cause) {
        String reason = cause instanceof FileAlreadyExistsException ? "a file has that name" : cause.toString();
        return new RefusedException(
                path.toString(),
                "Results cannot be written here: " + reason + ".",
                "Name a writable folder with --out.");
    }

    public Path path() {
        return path;
    }

    public List<String> files() {
        return List.copyOf(written);
    }

    @Override
    public void write(String name, ResultWriter.Content content) throws IOException {
        create(name, streaming(content));
    }

    private static ResultWriter.Creator streaming(ResultWriter.Content content) {
        return file -> {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
                content.writeTo(out);
            }
        };
    }

    @Override
    public void create(String name, ResultWriter.Creator content) throws IOException {
        if (ranks.rank() > 0) {
            return;
        }
        if (written.add(plain(name))) {
            saveManifest();
        }
        replace(name, content);
    }

    @Override
    public void writeOnEachRank(IntFunction<String> name, ResultWriter.Content content) throws IOException {
        IntStream.range(0, ranks.count())
                .mapToObj(name)
                .map(OutputFolder::plain)
                .forEach(written::add);
        saveManifest();
        replace(name.apply(ranks.rank()), streaming(content));
    }

    private static String plain(String name) {
        if (!FILE_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("Not a plain file name: " + name);
        }
        return name;
    }

    private void saveManifest() throws IOException {
        if (ranks.rank() > 0) {
            return;
        }
        String names = Stream.concat(earlier.stream(), written.stream())
                .distinct()
                .collect(Collectors.joining("\n", "", "\n"));
        replace(MANIFEST, streaming(out -> out.write(names.getBytes(StandardCharsets.UTF_8))));
    }

    private void replace(String name, ResultWriter.Creator content) throws IOException {
        Path partial = path.resolve("." + name + "." + ProcessHandle.current().pid() + ".part");
        try {
            content.createAt(partial);
            Files.move(partial, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Removes what an earlier run wrote and this one did not replace. Only a run that succeeded calls this. */
    public void dropEarlierResults() throws IOException {
        earlier.removeAll(written);
        for (String name : earlier) {
            Files.deleteIfExists(path.resolve(name));
        }
        earlier.clear();
        saveManifest();
    }
}
