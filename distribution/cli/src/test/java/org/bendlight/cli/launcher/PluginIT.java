package org.bendlight.cli.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.harness.Cases;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jars that are built here, in the real launcher. */
class PluginIT {
    private static final String MODULE =
            "open module mine { requires org.bendlight.api; %s provides org.bendlight.api.Plugin with mine.Mine; }";

    /** A stepper that does in each step what the test gives it. */
    private static final String PLUGIN = """
            package mine;
            import java.util.List;
            import org.bendlight.api.*;
            import org.bendlight.api.capability.*;
            public class Mine implements Plugin, TimeStepper<RightHandSide> {
                public List<Component> components() { return List.of(%s); }
                public Class<RightHandSide> needs() { return RightHandSide.class; }
                public int order() { return 1; }
                public double stableStep(RightHandSide system) { return 0.01; }
                public Stepping start(RightHandSide system, double h) { return (time, steps) -> { %s }; }
            }
            """;

    @TempDir
    Path scratch;

    private static void tool(String name, Stream<String> arguments) {
        StringWriter text = new StringWriter();
        assertEquals(
                0,
                ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(new PrintWriter(text), new PrintWriter(text), arguments.toArray(String[]::new)),
                text::toString);
    }

    /** Compiles sources against the jars that are in the folder already, and against Bendlight's API. */
    private Path jar(String name, String version, String... sources) throws IOException {
        Path work = Files.createTempDirectory(scratch, "build");
        Path jar = Files.createDirectories(scratch.resolve("my plugins")).resolve(name);
        List<String> arguments = new ArrayList<>(List.of(
                "-d",
                work.resolve("classes").toString(),
                "--module-version",
                version,
                "--module-path",
                modulePath(jar.getParent())));
        if (Stream.of(sources).noneMatch(source -> source.contains("module "))) {
            arguments.subList(2, 6).clear();
        }
        for (String source : sources) {
            String file =
                    source.contains("class ") ? source.replaceFirst("(?s).*?class (\\w+).*", "$1") : "module-info";
            arguments.add(
                    Files.writeString(work.resolve(file + ".java"), source).toString());
        }
        tool("javac", arguments.stream());
        tool(
                "jar",
                Stream.of(
                        "--create",
                        "--file",
                        jar.toString(),
                        "-C",
                        work.resolve("classes").toString(),
                        "."));
        return jar;
    }

    private static String modulePath(Path first) throws IOException {
        try (Stream<Path> jars = Files.list(Path.of("target/modules"))) {
            return Stream.concat(
                            Stream.of(first),
                            jars.filter(
                                    jar -> jar.getFileName().toString().matches("(bendlight-api|jakarta|jspecify).*")))
                    .map(Path::toString)
                    .collect(Collectors.joining(File.pathSeparator));
        }
    }

    private Path plugin(String requires, String component, String step) throws IOException {
        return jar(
                "mine.jar",
                "1",
                MODULE.formatted(requires),
                PLUGIN.formatted("Component.of(" + component + ", Mine.class)", step));
    }

    private Run launch(String... arguments) {
        return new Tool(Run.ROOT.resolve("bendlight").toString())
                .callIn(
                        scratch,
                        Stream.concat(Stream.of(arguments), Stream.of("--plugins", "my plugins"))
                                .toArray(String[]::new));
    }

    private void assertRefused(String... words) {
        Run run = launch("list");
        assertTrue(
                run.code() == 2
                        && Stream.of(words).allMatch(run.err()::contains)
                        && !run.err().contains("\tat "),
                run.err());
    }

    @Tag("slow")
    @Test
    void pluginKeepsItsOwnVersionOfALibraryBesideAPlainJar() throws IOException {
        jar(
                "gson.jar",
                "99",
                "module com.google.gson { exports com.google.gson; }",
                "package com.google.gson; public class Gson { public static String own() { return \"own \"; } }");
        jar(
                "plain.jar",
                "1",
                "package plain; public class Plain { public static String word() { return \"library\"; } }");
        plugin(
                "requires com.google.gson; requires plain;",
                "\"mine\", com.google.gson.Gson.own() + plain.Plain.word()",
                "");
        assertTrue(launch("describe", "mine").done().out().contains("own library"));
        assertTrue(launch("schema").done().out().contains("own library"));
    }

    @Tag("slow")
    @Test
    void brokenAndDuplicateJarsAreNamed() throws IOException {
        Path jar = plugin("", "\"rk4\", \"\"", "");
        assertRefused("mine.jar", "bendlight-dg", "stepper 'rk4'");
        Path copy = Files.copy(jar, jar.resolveSibling("copy.jar"));
        assertRefused("mine.jar", "copy.jar");
        Files.write(copy, Arrays.copyOf(Files.readAllBytes(jar), 300));
        assertRefused("copy.jar", "cannot be loaded");
    }

    @Tag("slow")
    @Test
    void incompatibleJarsAreNamed() throws IOException {
        Path library = jar("library.jar", "1", "module library {}");
        Path jar = plugin("requires library;", "\"mine\", \"\"", "");
        Files.delete(library);
        assertRefused("mine.jar", "library not found");

        Files.delete(jar);
        plugin("", "\"Bad Name\", \"\"", "");
        assertRefused("mine.jar", "lower-case");

        Files.delete(jar);
        jar("mine.jar", "1", MODULE.formatted("").replace("open ", ""), PLUGIN.formatted("", ""));
        assertRefused("mine.jar", "open module");

        Files.delete(jar);
        Path api = jar(
                "api.jar",
                "99.0",
                "module org.bendlight.api { exports org.bendlight.api; }",
                "package org.bendlight.api; public class Plugin {}");
        jar(
                "mine.jar",
                "1",
                MODULE.formatted(""),
                "package mine; public class Mine extends org.bendlight.api.Plugin {}");
        Files.delete(api);
        assertRefused("mine.jar", "built for Bendlight 99.0");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "system.rate(time, 0, 0, 0, 1); system.combine(0, Double.NaN, 0, 0, 0); | unstable | blew up",
                "throw new OutOfMemoryError(); | out-of-memory | -Xmx",
                "throw new IllegalStateException(); | failed | module mine"
            })
    void variantThatFailsIsARowAndTheRestGoOn(String step, String status, String reason) throws IOException {
        plugin("", "\"mine\", \"\"", "system.reserve(1); " + step);
        Files.writeString(
                scratch.resolve("case.yaml"),
                Cases.PARAXIAL_BEND + "study: {warm-up: 0 s, vary: {key: stepper, values: [mine, pade]}}");
        Run run = launch("study", "case.yaml", "--out", "out").done();
        assertEquals(List.of(status, "done"), run.cells("out/study", "status"));
        assertTrue(run.cells("out/study", "reason").get(0).contains(reason), run.err());
    }
}
