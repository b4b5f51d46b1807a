package org.bendlight.cli.compiler;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Where the optimising compiler gives up on a loop of the Vector API, every vector becomes an object, and the loop runs several times
 * slower with the same result. Each case runs in a Java of its own, with the launcher's options.
 */
@Tag("slow")
class AllocationTest {
    /** In bytes for an unknown and a step. One boxed vector in a loop takes eight or more, and a copy of the state at least four. */
    private static final double BOOKKEEPING = 1;

    @TempDir
    Path scratch;

    private double bytesPerUpdate(HotLoop loop, String option) {
        Run run = new Tool(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString())
                .call(
                        "@" + Run.ROOT.resolve("distribution/release/src/bin/jvm.options"),
                        option,
                        "-cp",
                        System.getProperty("java.class.path"),
                        HotLoop.class.getName(),
                        loop.name(),
                        scratch.resolve("case.yaml").toString());
        return Double.parseDouble(run.done().out().lines().reduce("", (earlier, last) -> last));
    }

    /** With -Xbatch a loop waits for its compilation, so the result does not depend on the machine's load. */
    @ParameterizedTest
    @EnumSource
    void hotLoopsAllocateNothing(HotLoop loop) {
        double bytes = bytesPerUpdate(loop, "-Xbatch");
        assertTrue(bytes < BOOKKEEPING, bytes + " bytes for an unknown and a step");
    }

    @Test
    void boxedVectorsAreSeen() {
        assertTrue(bytesPerUpdate(HotLoop.YEE_2D, "-XX:TieredStopAtLevel=1") > 8 * BOOKKEEPING);
    }
}
