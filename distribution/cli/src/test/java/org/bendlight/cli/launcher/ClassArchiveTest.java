package org.bendlight.cli.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Set;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the launcher's archiver leaves in a cache that others use too. */
class ClassArchiveTest {
    /** In place of Java, which would take many seconds to make an archive. */
    private static final String JAVA = """
            #!/bin/sh
            for option; do case $option in -XX:SharedArchiveFile=*) : >"${option#*=}" ;; esac; done
            """;

    @Test
    void onlyItsOwnOldArchivesAreRemoved(@TempDir Path temporary) throws IOException {
        Path scratch = temporary.toRealPath();
        Path java = Files.writeString(scratch.resolve("java"), JAVA);
        assertTrue(java.toFile().setExecutable(true));
        Path cache = Files.createDirectory(scratch.resolve("cache"));
        Files.createDirectory(cache.resolve("1.jsa.Ab3xYz"));
        Files.createDirectory(cache.resolve("notes.jsaved"));
        for (String name : List.of(
                "1.jsa",
                "1.jsa.stamp",
                "1.jsa.Ab3xYz/classes",
                "1.jsa.backup",
                "2.jsa",
                "app.jsa",
                "app.jsa.stamp",
                "notes.jsaved/a")) {
            Files.setLastModifiedTime(Files.createFile(cache.resolve(name)), FileTime.fromMillis(0));
        }
        Files.setLastModifiedTime(cache.resolve("notes.jsaved"), FileTime.fromMillis(0));
        Files.createFile(cache.resolve("3.jsa"));
        Files.createFile(cache.resolve("3.jsa.stamp"));
        Tool.named("env")
                .call(
                        "sh",
                        Run.ROOT
                                .resolve("distribution/release/src/bin/archive-classes")
                                .toString(),
                        java.toString(),
                        scratch.resolve("a.jar").toString(),
                        cache.resolve("4.jsa").toString(),
                        "")
                .done();
        assertEquals(
                Set.of(
                        "1.jsa.backup",
                        "2.jsa",
                        "app.jsa",
                        "app.jsa.stamp",
                        "notes.jsaved",
                        "3.jsa",
                        "3.jsa.stamp",
                        "4.jsa"),
                Set.of(cache.toFile().list()));
    }
}
