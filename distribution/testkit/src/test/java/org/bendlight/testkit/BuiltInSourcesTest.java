package org.bendlight.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Plugin;
import org.bendlight.io.beam.BeamPlugin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The built-in shapes and test sources keep the contract. */
@Tag("slow")
@ParameterizedClass
@MethodSource("entries")
class BuiltInSourcesTest extends SourceContract {
    private static final String PARTICLES =
            ", charge: 1 nC, energy: 1 GeV, sigma-x: 1 mm, twiss-y: {emittance: 1 um, beta: 3 m}, particles: 6000}";

    @TempDir
    static Path folder;

    @Parameter
    String entry;

    static Stream<String> entries() throws IOException {
        Path ramp = Files.write(
                folder.resolve("ramp.txt"),
                IntStream.rangeClosed(0, 100)
                        .mapToObj(i -> i + " " + Math.pow(i, 4) * Math.pow(100 - i, 2))
                        .toList());
        String profile = "{type: current-profile, unit: 1 um, file: '" + ramp + "'";
        return Stream.of(
                "{type: gaussian, sigma-z: 1 mm" + PARTICLES,
                "{type: flat-top, length: 1 ps, start: random" + PARTICLES,
                profile + PARTICLES,
                profile + ", smoothing: 0.1}",
                "{type: pulse, at: {z: 0 m}, direction: {z: 1, x: 2}, frequency: 20 GHz, bandwidth: 10 GHz}",
                "{type: plane-wave, sigma: 5 mm}",
                "random-field");
    }

    @Override
    protected Plugin plugin() {
        return new BeamPlugin();
    }

    @Override
    protected String entry() {
        return entry;
    }
}
