package org.bendlight.runtime.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.messages.WriteFailure;
import org.bendlight.runtime.resources.Interruption;

/**
 * A run's folder, which is locked until this is closed. A file is written under a hidden name and then renamed, so it appears whole
 * or not at all. It replaces or removes only what its {@link Manifest} shows to be a run's, and nothing that this run reads.
 */
public final class OutputFolder implements ResultWriter.Folder, AutoCloseable {
    public static final String SUMMARY = "summary.json";
    public static final String FILLED_CASE = "case-filled.yaml";

    private final Path path;
    private final Optional<FolderLock> lock;
    private final Set<String> written = new LinkedHashSet<>();
    private final Footprint footprint;
    private Manifest manifest;
    private Ranks ranks = Ranks.ALONE;
    private boolean sealed;

    private interface Preparation {
        void prepare(OutputFolder folder) throws IOException;
    }

    private OutputFolder(Path path, Optional<FolderLock> lock, Footprint footprint) {
        this.path = path;
        this.footprint = footprint;
        manifest = Manifest.empty(path);
        this.lock = lock;
    }

    /** The folder that the first rank opens, on all of them. The others write only their own pieces into it. */
    public static OutputFolder among(Ranks ranks, Supplier<OutputFolder> opener) {
        Optional<OutputFolder> first = ranks.rank() == 0 ? Optional.of(opener.get()) : Optional.empty();
        try {
            String path = ranks.broadcast(
                    0, first.map(own -> own.path.toAbsolutePath().toString()).orElse(""));
            OutputFolder folder =
                    first.orElseGet(() -> new OutputFolder(Path.of(path), Optional.empty(), Footprint.NONE));
            folder.ranks = ranks;
            return folder;
        } catch (RuntimeException failure) {
            first.ifPresent(OutputFolder::close);
            throw failure;
        }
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
                    return open(path, Footprint.NONE, folder -> {});
                }
                if (!Files.exists(path)) {
                    throw new AccessDeniedException(path.toString());
                }
            }
        } catch (IOException e) {
            throw unusable(parent, e);
        }
    }

    /** The folder that the user named. */
    public static OutputFolder at(Path path, boolean force, Footprint footprint) {
        return open(path, footprint, folder -> {
            folder.manifest.requireRoom(footprint);
            folder.manifest.retire();
            Optional<String> found = folder.earlierFiles().stream()
                    .filter(name -> !name.endsWith("/"))
                    .sorted()
                    .findFirst();
            if (found.isPresent() && !force) {
                throw new RefusedException(
                        "--out " + path,
                        "This folder holds earlier results, such as " + found.get() + ".",
                        "Name another folder, or add --force to replace them.");
            }
        });
    }

    /** Refuses as {@link #at} would with force, but ahead of time and without a change. */
    public static void requireRoom(Path path, Footprint footprint) {
        try {
            if (Files.isDirectory(path)) {
                Manifest.read(path).requireRoom(footprint);
            }
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    /**
     * The folder of a run that goes on. Its files stay.
     *
     * @param record the file in which the caller has recognised this run
     */
    public static OutputFolder resumed(Path path, String record, Footprint footprint) {
        return open(path, footprint.keepingIfRead(path, record), folder -> {
            folder.goOnFrom(record);
            folder.manifest.own().stream()
                    .filter(name -> Files.isRegularFile(path.resolve(name)))
                    .forEach(folder.written::add);
        });
    }

    /** The same for a study or a search. Its variants stay, and its own files are written anew. */
    public static OutputFolder resumedStudy(Path path, String record, Footprint footprint) {
        return open(path, footprint.keepingIfRead(path, record), folder -> {
            folder.goOnFrom(record);
            List<String> variants = folder.manifest.own().stream()
                    .filter(name -> name.endsWith("/"))
                    .toList();
            folder.manifest.retire();
            variants.forEach(folder.manifest::claim);
        });
    }

    private void goOnFrom(String record) throws IOException {
        manifest.claim(record);
        manifest.fingerprints().remove(record);
        manifest.requireRoom(footprint.resuming());
    }

    private static OutputFolder open(Path path, Footprint footprint, Preparation preparation) {
        try {
            Files.createDirectories(path);
            OutputFolder folder = new OutputFolder(path, Optional.of(FolderLock.take(path)), footprint);
            try {
                folder.manifest = Manifest.read(path);
                preparation.prepare(folder);
                folder.manifest.deletePartialFiles();
                folder.saveManifest();
                return folder;
            } catch (IOException | RuntimeException failure) {
                folder.close();
                throw failure;
            }
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    private static RefusedException unusable(Path path, IOException failure) {
        return new RefusedException(
                path.toString(),
                "Results cannot be written here: "
                        + WriteFailure.reason(failure.getCause() instanceof IOException cause ? cause : failure) + ".",
                "Name a writable folder with --out.");
    }

    public Path path() {
        return path;
    }

    /** The files of this run that are whole. */
    public synchronized List<String> files() {
        return List.copyOf(written);
    }

    /** The files of an earlier run that this one has not replaced so far. */
    public synchronized List<String> earlierFiles() {
        return manifest.earlier().stream()
                .filter(name -> Files.exists(path.resolve(name)))
                .toList();
    }

    /** Notes the folders of a study's variants. */
    public synchronized void holdVariants(Collection<String> names) throws IOException {
        names.forEach(name -> manifest.claim(plain(name) + "/"));
        saveManifest();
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
        if (ranks.rank() == 0) {
            add(name, List.of(name), content);
        }
    }

    @Override
    public void writeOnEachRank(IntFunction<String> name, ResultWriter.Content content) throws IOException {
        add(
                name.apply(ranks.rank()),
                IntStream.range(0, ranks.count()).mapToObj(name).toList(),
                streaming(content));
    }

    /** Writes one of the files that the ranks write together. The manifest has them first, in case the run is killed. */
    private void add(String name, List<String> all, ResultWriter.Creator content) throws IOException {
        synchronized (this) {
            requireUnsealed();
            all.forEach(OutputFolder::plain);
            if (footprint.kept().contains(name)) {
                whole(all);
                return;
            }
            requireReplaceable(name);
            all.stream().filter(file -> !manifest.lists(file)).forEach(manifest::claim);
            all.forEach(manifest.fingerprints()::remove);
            saveManifest();
        }
        replace(name, content, partial -> {
            String fingerprint = Manifest.fingerprint(partial);
            synchronized (this) {
                requireUnsealed();
                Files.move(partial, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                // The summary may be written over in place.
                if (!name.equals(SUMMARY)) {
                    manifest.fingerprints().put(name, fingerprint);
                }
                whole(all);
            }
        });
    }

    private void whole(List<String> names) throws IOException {
        written.addAll(names);
        names.forEach(manifest::claim);
        saveManifest();
    }

    /** For a name that no writer has announced, or a file that has come since the start. Only the first rank has the manifest. */
    private void requireReplaceable(String name) throws IOException {
        Optional<String> objection = ranks.rank() == 0 ? manifest.objection(name, footprint) : Optional.empty();
        if (objection.isPresent()) {
            throw WriteFailure.inTheWay(path.resolve(name), objection.get());
        }
    }

    private void requireUnsealed() {
        if (sealed) {
            throw Interruption.failure();
        }
    }

    private static String plain(String name) {
        if (!Manifest.FILE_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("Not a plain file name: " + name);
        }
        return name;
    }

    private void saveManifest() throws IOException {
        if (ranks.rank() == 0) {
            replace(
                    Manifest.NAME,
                    partial -> Files.writeString(partial, manifest.text()),
                    partial -> Files.move(partial, path.resolve(Manifest.NAME), StandardCopyOption.ATOMIC_MOVE));
        }
    }

    private void replace(String name, ResultWriter.Creator content, ResultWriter.Creator renaming) throws IOException {
        Path partial = path.resolve(Manifest.partial(name));
        try {
            content.createAt(partial);
            renaming.createAt(partial);
        } catch (IOException | RuntimeException failure) {
            Optional<IOException> cause = WriteFailure.behind(failure);
            if (cause.isEmpty()) {
                throw failure;
            }
            throw cause.get() instanceof WriteFailure told ? told : new WriteFailure(path.resolve(name), cause.get());
        } finally {
            partial.toFile().delete();
        }
    }

    /** Writes over the summary in the room that it has, which works on a full disk too. */
    public void overwriteSummary(String text) throws IOException {
        if (ranks.rank() == 0) {
            requireReplaceable(SUMMARY);
            try (FileChannel file = FileChannel.open(path.resolve(SUMMARY), StandardOpenOption.WRITE)) {
                file.truncate(file.write(ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8))));
            }
        }
    }

    /** Removes what an earlier run wrote and this one did not replace. Only a run that succeeded calls this. */
    public synchronized void dropEarlierResults() throws IOException {
        manifest.deleteEarlier(footprint);
        saveManifest();
    }

    /** Takes no more files, and drops those that are half written, since the process is about to end. */
    public synchronized void seal() throws IOException {
        sealed = true;
        if (ranks.rank() == 0) {
            manifest.deletePartialFiles();
        }
    }

    @Override
    public void close() {
        lock.ifPresent(FolderLock::close);
    }
}
