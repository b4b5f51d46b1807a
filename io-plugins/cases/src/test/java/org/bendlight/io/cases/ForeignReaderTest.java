package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our HDF5 and VTK files, as h5py, h5dump and VTK read them. */
class ForeignReaderTest {
    private static final double REST = 510_998.95069;
    private static final double LIGHT = 299_792_458;

    /** One wavelength fits along each axis, and the axes differ in length and in cells. ADI has E and H at one time. */
    private static final String WAVE = """
            solver: fdtd
            steps: 2
            stepper: adi
            chamber: {type: box, length: 60 mm, width: 30 mm, height: 20 mm}
            discretization: {cell: {z: 2 mm, x: 1.25 mm, y: 1 mm}}
            boundaries: {sides: periodic}
            source: {type: plane-wave, direction: {z: 1, x: 2, y: 3}, polarization: {z: -2, x: 1}, wavelength: 16.0356745 mm, at: {z: 5 mm}}
            diagnostics: [{type: snapshots, every: 2}]
            outputs: [vtk, h5hut, openpmd]
            """;

    private static final String BUNCH = """
            solver: {type: csr-1d, csr: false}
            beamline: [{type: drift, length: 1 mm}]
            chamber: free-space
            source: {type: gaussian, particles: 9000, charge: 1 nC, energy: 100 MeV, sigma-z: 0.1 mm, sigma-x: 0.2 mm, sigma-y: 0.3 mm, chirp: 10 /m}
            diagnostics: [statistics, {type: particles, at: [0 mm, 1 mm]}]
            outputs: [vtk, h5hut, openpmd]
            """;

    @TempDir
    Path scratch;

    private record Found(JsonObject entries) {
        static Found in(Run run, String name) {
            boolean hdf5 = name.endsWith(".h5");
            String file = run.folder().resolve(name).toString();
            if (hdf5) {
                assertEquals(
                        "", Tool.named("h5dump").call("--header", file).done().err());
            }
            Run read = Tool.python(hdf5 ? "h5py" : "vtkmodules")
                    .call("src/test/resources/read_" + (hdf5 ? "hdf5" : "vtk") + ".py", file)
                    .done();
            assertEquals("", read.err());
            return new Found(JsonParser.parseString(read.out()).getAsJsonObject());
        }

        JsonElement get(String path, String part) {
            assertTrue(entries.has(path), path + " is not among " + entries.keySet());
            return entries.getAsJsonObject(path).get(part);
        }

        double[] values(String path) {
            return numbers(path, "values");
        }

        double[] numbers(String path, String part) {
            return get(path, part).getAsJsonArray().asList().stream()
                    .mapToDouble(JsonElement::getAsDouble)
                    .toArray();
        }

        /** The coordinate of each value along one axis of a dataset. */
        double[] coordinates(String path, int axis, double first, double spacing) {
            double[] shape = numbers(path, "shape");
            int stride = (int) Arrays.stream(shape).skip(axis + 1).reduce(1, (a, b) -> a * b);
            return IntStream.range(0, values(path).length)
                    .mapToDouble(i -> first + spacing * (i / stride % (int) shape[axis]))
                    .toArray();
        }
    }

    /** Averaging from the staggered places lowers the wave by under 2%. */
    private static void assertIsTheWave(double amplitude, double[] values, double[] x, double[] y, double[] z) {
        assertTrue(values.length >= 30 * 24 * 20);
        Curves.assertClose(
                IntStream.range(0, values.length)
                        .mapToDouble(i ->
                                amplitude * Math.cos(2 * Math.PI * ((z[i] - 0.005) / 0.06 + x[i] / 0.03 + y[i] / 0.02)))
                        .toArray(),
                values,
                0.03);
    }

    @Tag("slow")
    @Test
    void gridsHoldThePlaneWave() {
        Run run = Run.of(scratch, WAVE).done();
        double ex = 1 / Math.sqrt(5);
        Found vtk = Found.in(run, "fields_0000.vti");
        assertIsTheWave(ex, vtk.values("ex_v_per_m"), vtk.values("x"), vtk.values("y"), vtk.values("z"));

        Found block = Found.in(run, "fields_0000.opal.h5");
        String field = "Step#0/Block/Efield";
        IntFunction<double[]> along = axis -> block.coordinates(
                field + "/2",
                2 - axis,
                block.values(field + "@__Origin__")[axis],
                block.values(field + "@__Spacing__")[axis]);
        assertIsTheWave(-2 * ex, block.values(field + "/2"), along.apply(0), along.apply(1), along.apply(2));

        Found mesh = Found.in(run, "fields_0.openpmd.h5");
        String record = "data/0/meshes/H";
        assertEquals(
                "[\"z\",\"y\",\"x\"]",
                mesh.get(record + "@axisLabels", "values").toString());
        assertEquals("u4", mesh.get("@openPMDextension", "type").getAsString());
        IntFunction<double[]> across = axis -> mesh.coordinates(
                record + "/y",
                axis,
                mesh.values(record + "@gridGlobalOffset")[axis],
                mesh.values(record + "@gridSpacing")[axis]);
        assertIsTheWave(
                Math.sqrt(5.0 / 14) / 376.73,
                mesh.values(record + "/y"),
                across.apply(2),
                across.apply(1),
                across.apply(0));

        double time = Found.in(run, "fields_1.openpmd.h5").values("data/1@time")[0];
        assertTrue(time > 0 && run.text("fields.pvd").contains("timestep=\"" + time + "\" file=\"fields_0001.vti\""));
    }

    private static double mean(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .average()
                .orElseThrow();
    }

    /** The head has more energy, by the chirp. */
    private static void assertIsTheBunch(double[] x, double[] y, double[] z, double[] pz, double charge) {
        assertEquals(9000, x.length);
        assertArrayEquals(
                new double[] {1, 1, 1, 1, 1, 1},
                new double[] {
                    mean(x, x) / 4e-8,
                    mean(y, y) / 9e-8,
                    mean(z, z) / 1e-8,
                    mean(z, pz) / (1e8 * 10 * 1e-8),
                    mean(pz, pz) / 1e16,
                    charge / -1e-9
                },
                1e-3);
    }

    private static double[] times(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    @Tag("slow")
    @Test
    void particleFilesHoldTheBunch() {
        Run run = Run.of(scratch, BUNCH).done();
        for (String name : List.of("bunch.opal.h5", "particles_0001.opal.h5")) {
            Found opal = Found.in(run, name);
            assertIsTheBunch(
                    opal.values("Step#0/x"),
                    opal.values("Step#0/y"),
                    opal.values("Step#0/z"),
                    times(REST, opal.values("Step#0/pz")),
                    Arrays.stream(opal.values("Step#0/q")).sum());
            assertArrayEquals(IntStream.range(0, 9000).asDoubleStream().toArray(), opal.values("Step#0/id"));
            assertArrayEquals(new double[] {1}, opal.numbers("Step#0@SPOS", "shape"));
            assertEquals(100 - 1e-6 * REST, opal.values("Step#0@ENERGY")[0], 1e-6);
        }
        Found last = Found.in(run, "bunch.openpmd.h5");
        assertIsTheBunch(
                last.values("position/x"),
                last.values("position/y"),
                times(-LIGHT, last.values("time")),
                last.values("momentum/z"),
                -Arrays.stream(last.values("weight")).sum());
        assertEquals(9000, Arrays.stream(last.values("particleStatus")).sum());

        Found series = Found.in(run, "particles_1.openpmd.h5");
        Function<String, double[]> si = name -> times(
                series.values("data/1/particles/electrons/" + name + "@unitSI")[0],
                series.values("data/1/particles/electrons/" + name));
        assertIsTheBunch(
                si.apply("position/x"),
                si.apply("position/y"),
                si.apply("position/z"),
                times(LIGHT / 1.602176634e-19, si.apply("momentum/z")),
                9000 * mean(si.apply("weighting"), si.apply("charge")));
        assertEquals(1e-3, si.apply("positionOffset/z")[8999]);

        Found points = Found.in(run, "particles_0000.vtp");
        assertIsTheBunch(
                points.values("x"),
                points.values("y"),
                points.values("z"),
                Arrays.stream(points.values("energy_change_ev"))
                        .map(change -> 1e8 + change)
                        .toArray(),
                -1e-9);
        assertEquals(9000, points.values("cells")[0]);
        assertArrayEquals(
                run.column("statistics", "rms_z_m"),
                Found.in(run, "statistics.vtt").values("rms_z_m"),
                1e-12);
    }

    @Test
    void trianglesLieInTheChamber() {
        Run run = Run.of(scratch, """
                solver: {type: maxwell, modes: 1}
                beamline: [{type: drift, length: 30 mm}]
                chamber: {type: rectangular, width: 40 mm, height: 20 mm}
                discretization: {order: 3, size: 6 mm}
                source: {type: gaussian, charge: 1 nC, sigma-z: 5 mm, sigma-y: 1 mm}
                diagnostics: [{type: snapshots, at: 15 mm}]
                outputs: [vtk]
                """).done();
        Found mesh = Found.in(run, "fields_0000.vtp");
        assertEquals(0.02, Curves.peak(mesh.values("x")), 1e-6);
        assertTrue(mesh.values("cells")[0] > 50);
    }
}
