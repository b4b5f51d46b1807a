package org.bendlight.cli.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** HotSpot passes over a command for a method that does not exist, so a renamed loop would lose its speed in silence. */
class CompilerCommandsTest {
    private static final Path LAUNCHER = Run.ROOT.resolve("distribution/release/src/bin");

    /** The JDK's own classes differ among its versions. */
    private static final Pattern OF_THE_JDK = Pattern.compile("(java|javax|jdk|sun|com\\.sun)\\..*");

    private static Set<ClassPath.ClassInfo> classes;

    @BeforeAll
    static void listClasses() throws IOException {
        classes = ClassPath.from(CompilerCommandsTest.class.getClassLoader()).getAllClasses();
    }

    /** Classes and methods, each with * for any letters. */
    private record Target(String classNames, String methodNames) {
        boolean exists() {
            Pattern ofClass = glob(classNames);
            Pattern ofMethod = glob(methodNames);
            return classes.stream()
                    .filter(type -> ofClass.matcher(type.getName()).matches())
                    .anyMatch(type -> methodNames.equals("*")
                            || Arrays.stream(type.load().getDeclaredMethods())
                                    .anyMatch(method ->
                                            ofMethod.matcher(method.getName()).matches()));
        }

        private static Pattern glob(String names) {
            return Pattern.compile(
                    Arrays.stream(names.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
        }
    }

    private static void assertAllExist(String file, String classAndMethod) throws IOException {
        List<Target> targets = Pattern.compile(classAndMethod)
                .matcher(Files.readString(LAUNCHER.resolve(file)))
                .results()
                .map(found -> new Target(found.group(1).replace('/', '.'), found.group(2)))
                .filter(target -> !OF_THE_JDK.matcher(target.classNames()).matches())
                .toList();
        assertFalse(targets.isEmpty());
        assertEquals(
                List.of(), targets.stream().filter(target -> !target.exists()).toList());
    }

    @Test
    void everyCompilerCommandMatchesAMethod() throws IOException {
        assertAllExist("jvm.options", "CompileCommand=\\w+,([^:,\\s]+)::([^,\\s]+)");
    }

    @Test
    void everyDirectiveOfAShortRunMatchesAMethod() throws IOException {
        assertAllExist("short-run.directives", "\"([^\".]+)\\.([^\"]+)\"");
    }

    @Test
    void aRenamedClassOrMethodMatchesNothing() {
        assertTrue(new Target("org.bendlight.cli.*", "ma*").exists());
        assertFalse(new Target("org.bendlight.cli.Main", "renamed").exists());
        assertFalse(new Target("org.bendlight.cli.Renamed", "*").exists());
    }
}
