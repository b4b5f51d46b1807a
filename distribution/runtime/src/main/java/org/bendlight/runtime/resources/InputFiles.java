package org.bendlight.runtime.resources;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.messages.WriteFailure;

/** The files that a case reads. Each is summed once, and only when the checksums are wanted, since a bunch may take gigabytes. */
final class InputFiles {
    private final Set<Path> all = new HashSet<>();

    private final SortedMap<String, String> checksums = new TreeMap<>();

    synchronized void add(Path file) {
        all.add(file.toAbsolutePath());
    }

    synchronized Set<Path> all() {
        return Set.copyOf(all);
    }

    /** That of one file, which is added; empty if there is no such file. */
    synchronized String checksum(Path file) {
        add(file);
        return checksums().getOrDefault(name(file.toAbsolutePath()), "");
    }

    private static String name(Path file) {
        return file.normalize().toString().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }

    /** The SHA-256 of each by its path, which is made fit for one line of text. */
    synchronized SortedMap<String, String> checksums() {
        all.stream()
                .filter(file -> !checksums.containsKey(name(file)) && Files.isRegularFile(file))
                .forEach(file -> checksums.put(name(file), sha256(file)));
        return new TreeMap<>(checksums);
    }

    private static String sha256(Path file) {
        try {
            return MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString();
        } catch (IOException e) {
            throw new RefusedException(
                    file.toString(),
                    "The file cannot be read: " + WriteFailure.reason(e) + ".",
                    "Check its permissions.");
        }
    }
}
