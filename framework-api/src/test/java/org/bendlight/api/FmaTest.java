package org.bendlight.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.bendlight.api.parallel.Fma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard, in a virtual machine of its own. */
class FmaTest {
    /** (1 + 2⁻³⁰)·(1 − 2⁻³⁰) − 1 is −2⁻⁶⁰ if it is rounded once, and 0 if twice. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            System.out.println("fused " + (Fma.of(1 + 0x1p-30, 1 - 0x1p-30, -1) == -0x1p-60));
        }
    }

    /** The virtual machine prints whether it has the instruction. */
    @ParameterizedTest
    @ValueSource(strings = {"-Xmixed", "-Xint", "-XX:-UseFMA"})
    void isFusedExactlyWhereJavaUsesTheInstruction(String option) throws IOException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        option,
                        "-XX:+PrintFlagsFinal",
                        "-cp",
                        "target/classes" + File.pathSeparator + "target/test-classes",
                        Probe.class.getName())
                .start();
        String printed = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(
                printed.replaceFirst("(?s).* UseFMA += (\\w+).*", "fused $1"),
                printed.substring(printed.lastIndexOf("fused")).strip());
    }
}
