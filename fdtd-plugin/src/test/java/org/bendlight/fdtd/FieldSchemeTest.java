package org.bendlight.fdtd;

import static org.bendlight.harness.Curves.last;
import static org.bendlight.harness.Curves.peak;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.Role;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.model.Constants;
import org.bendlight.harness.Run;
import org.bendlight.runtime.plugins.Catalog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The field schemes beyond the testkit's contract: long runs, cut cells and absorbing layers. */
class FieldSchemeTest {
    private static final String BOX = """
            solver: fdtd
            steps: 40
            chamber: {type: box, length: 24 mm, width: 30 mm, height: 20 mm}
            discretization: {cell: {z: 1 mm, x: 1.5 mm, y: 2 mm}}
            source: random-field
            diagnostics: [field-energy]
            """;

    private static final String PILLBOX = "chamber={type: pillbox, radius: 5.3 mm, height: 6 mm}";
    private static final String PULSE =
            "source={type: pulse, at: {z: 1.2 mm, x: 0.7 mm, y: 0.3 mm}, direction: {z: 1, x: 2}, frequency: 20 GHz, bandwidth: 20 GHz}";

    @TempDir
    Path scratch;

    static List<String> steppers() {
        return Catalog.discover().in(Role.STEPPER).stream()
                .filter(component -> FieldScheme.class.isAssignableFrom(component.type()))
                .map(Component::name)
                .toList();
    }

    static Stream<Arguments> schemes() {
        return steppers().stream().flatMap(name -> Stream.of(Arguments.of(name, 2), Arguments.of(name, 3)));
    }

    /** Those that follow a curved wall, and take a bunch. */
    static List<String> narrowSteppers() {
        return steppers().stream().filter(name -> !name.equals("fang")).toList();
    }

    static Stream<Arguments> narrowSchemes() {
        return schemes().filter(scheme -> narrowSteppers().contains((String) scheme.get()[0]));
    }

    private Run run(String stepper, int dimensions, String... options) {
        return Run.of(
                        scratch,
                        BOX,
                        Stream.concat(
                                        Stream.of("stepper.type=" + stepper, "dimensions=" + dimensions),
                                        Stream.of(options))
                                .toArray(String[]::new))
                .done();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"te-tm-explicit, 2", "te-tm-explicit, 3", "te-tm-implicit, 2", "te-tm-implicit, 3"})
    void teTmCarriesAPulseAlongZUnchanged(String stepper, int dimensions) {
        Run run = run(
                stepper,
                dimensions,
                "boundaries.sides=periodic",
                "chamber.length=40 mm",
                "steps=1001",
                "source={type: plane-wave, sigma: 2 mm}",
                "diagnostics=[{type: probe, at: {z: 0 m}}]");
        assertArrayEquals(
                IntStream.rangeClosed(0, 1000)
                        .mapToDouble(n -> Math.exp(-Math.pow(Math.IEEEremainder(n, 40), 2) / 8))
                        .toArray(),
                run.column("probe", "ex_v_per_m"),
                1e-11);
    }

    /** These two conserve a form that the diagnostic only comes near. */
    private static double drift(String stepper, int dimensions) {
        return stepper.equals("adi-divergence-preserving")
                ? 0.3
                : stepper.equals("te-tm-implicit") && dimensions == 3 ? 0.05 : 1e-9;
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("narrowSchemes")
    void energyStaysBoundedNearTheLimitWithCutCells(String stepper, int dimensions) {
        double[] energy = run(stepper, dimensions, PILLBOX, "stepper.courant=0.99", "steps=100000")
                .column("field-energy", "energy_j");
        Arrays.stream(energy).forEach(value -> assertEquals(1, value / energy[0], drift(stepper, dimensions)));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("schemes")
    void bandLimitedFieldStaysBoundedAtTheLimit(String stepper, int dimensions) {
        double[] field = run(
                        stepper,
                        dimensions,
                        "chamber={type: box, length: 12 mm, width: 9 mm, height: 6 mm}",
                        PULSE,
                        "steps=100000",
                        "diagnostics=[{type: probe, at: {z: -3 mm, x: 2 mm}, every: 7}]")
                .column("probe", "ez_v_per_m");
        assertEquals(
                1,
                peak(Arrays.copyOfRange(field, 12_000, field.length)) / peak(Arrays.copyOfRange(field, 100, 2000)),
                0.2);
    }

    @ParameterizedTest
    @CsvSource({"adi, 2", "adi, 3", "adi-divergence-preserving, 2", "adi-divergence-preserving, 3"})
    void adiIsStableAtTenTimesYeesStep(String stepper, int dimensions) {
        double[] energy = run(stepper, dimensions, PILLBOX, "stepper.courant=10", "steps=20000")
                .column("field-energy", "energy_j");
        assertTrue(peak(Arrays.copyOfRange(energy, 50, energy.length)) < 1.5 * peak(Arrays.copyOf(energy, 50)));
    }

    /** Rows of 20 cells end within a vector, so their periodic copies lie beside them in it. The wave has 1 V/m, in 24 mm × 30 mm. */
    @Test
    void energyCountsNoPeriodicCopy() {
        double[] energy = run(
                        "yee",
                        2,
                        "boundaries.sides=periodic",
                        "stepper.courant=0.01",
                        "source={type: plane-wave, wavelength: 24 mm}")
                .column("field-energy", "energy_j");
        assertEquals(
                1, last(energy) * 2 * Constants.VACUUM_IMPEDANCE * Constants.SPEED_OF_LIGHT / (0.024 * 0.030), 1e-4);
    }

    /** A charge would keep a static field when all waves have left. */
    @Test
    void pulseLeavesNoCharge() {
        double[] field = run(
                        "te-tm-explicit",
                        2,
                        PULSE,
                        "boundaries.sides=pml",
                        "steps=3000",
                        "diagnostics=[{type: probe, at: {z: 1.2 mm, x: 0.7 mm}}]")
                .column("probe", "ex_v_per_m");
        assertEquals(0, last(field), 1e-6 * peak(field));
    }

    /** The echo from a layer 15 mm behind a dipole, over the field that a large box has at the mirror point. */
    private double echo(String stepper, double across) {
        String probes =
                "diagnostics=[{type: probe, at: {z: %s mm, x: %s mm}}, {type: probe, at: {z: %s mm, x: %2$s mm}}]";
        String source =
                "source={type: pulse, at: {z: 0 mm, x: -26 mm}, direction: {x: 1}, frequency: 15 GHz, bandwidth: 20 GHz}";
        Function<String, Run> box = length -> run(
                stepper,
                2,
                "chamber={type: box, length: " + length + ", width: 200 mm, height: 4 mm}",
                "discretization.cell.x=1.25 mm",
                "boundaries.z=pml",
                "steps=",
                "duration=0.6 ns",
                source,
                probes.formatted(0, across - 26, length.startsWith("30 ") ? 0 : 30));
        Run near = box.apply("30 mm");
        Run far = box.apply("240 mm");
        return Stream.of("ex_v_per_m", "ez_v_per_m")
                        .mapToDouble(name -> {
                            double[] with = near.column("probe", name);
                            double[] without = far.column("probe", name);
                            return peak(IntStream.range(0, with.length)
                                    .mapToDouble(i -> with[i] - without[i])
                                    .toArray());
                        })
                        .max()
                        .orElseThrow()
                / peak(far.column("probe-2", "ex_v_per_m"));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("steppers")
    void tenCellLayerReflectsLittleHeadOnAndAtSixtyDegrees(String stepper) {
        double headOn = echo(stepper, 0);
        double oblique = echo(stepper, 30 * Math.sqrt(3));

        assertTrue(headOn < 1e-3, "head-on " + headOn);
        assertTrue(oblique < 1e-2, "at 60 degrees " + oblique);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("steppers")
    void layerAbsorbsAPlaneWaveAlongEveryAxis(String stepper) {
        for (String axis : List.of("z", "x", "y")) {
            String size = axis.equals("z") ? "length" : axis.equals("x") ? "width" : "height";
            double[] energy = run(
                            stepper,
                            3,
                            "chamber={type: box, length: 2 mm, width: 3 mm, height: 4 mm}",
                            "chamber." + size + "=300 mm",
                            "boundaries.sides=periodic",
                            "boundaries." + axis + "=pml",
                            "steps=",
                            "duration=2.5 ns",
                            "source={type: plane-wave, direction: {" + axis + ": -1}, wavelength: 30 mm, sigma: 25 mm}")
                    .column("field-energy", "energy_j");
            assertTrue(last(energy) < 1e-6 * energy[0], axis + ": " + last(energy) / energy[0]);
        }
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("schemes")
    void layersOnAllSidesStayQuietAtLateTimes(String stepper, int dimensions) {
        double[] energy = run(
                        stepper,
                        dimensions,
                        "chamber={type: box, length: 6 mm, width: 6 mm, height: 4 mm}",
                        "boundaries.sides={type: pml, cells: " + (dimensions == 2 ? 10 : 5) + "}",
                        PULSE,
                        "steps=" + (dimensions == 2 ? 40_000 : 6000),
                        "diagnostics=[{type: field-energy, every: 20}]")
                .column("field-energy", "energy_j");
        double late = peak(Arrays.copyOfRange(energy, energy.length * 3 / 4, energy.length));

        assertTrue(late < 1e-6 * peak(energy));
        assertTrue(late
                <= Math.max(
                        1e-20 * peak(energy), peak(Arrays.copyOfRange(energy, energy.length / 4, energy.length / 2))));
    }
}
