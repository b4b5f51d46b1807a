package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.api.WritableNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bunches in the layouts of OPAL and openPMD. Each has two particles with βγ = 200, which are 2 ps or 2 mm apart. */
class Hdf5BunchTest {
    private static final double LIGHT = 299_792_458;
    private static final double CHARGE = 1.602176634e-19;
    private static final double ELECTRON = 510_998.95069;
    private static final double PROTON = 938_272_089.43;
    private static final double GAMMA = Math.hypot(1, 200);
    private static final double KILOGRAMS = ELECTRON * CHARGE / (LIGHT * LIGHT);

    @TempDir
    Path scratch;

    /** Datasets by their paths, and attributes as path@name. */
    private final Map<String, Object> content = new TreeMap<>();

    private int files;

    private void put(String path, double... values) {
        content.put(path, values.length == 1 && !path.contains("@") ? new double[] {values[0], values[0]} : values);
    }

    private static WritableNode node(String path, Map<String, WritableNode> made) {
        if (!made.containsKey(path)) {
            made.put(path, parent(path, made).putGroup(path.substring(path.lastIndexOf('/') + 1)));
        }
        return made.get(path);
    }

    private static WritableGroup parent(String path, Map<String, WritableNode> made) {
        return (WritableGroup) node(path.substring(0, Math.max(0, path.lastIndexOf('/'))), made);
    }

    private Path write() {
        Path path = scratch.resolve(files++ + ".h5");
        try (WritableHdfFile file = HdfFile.write(path)) {
            Map<String, WritableNode> made = new HashMap<>(Map.of("", file));
            content.forEach((name, value) -> {
                String[] parts = name.split("@");
                if (parts.length == 2) {
                    node(parts[0], made).putAttribute(parts[1], value);
                } else {
                    made.put(name, parent(name, made).putDataset(name.substring(name.lastIndexOf('/') + 1), value));
                }
            });
        }
        return path;
    }

    private Run track(String keys) {
        return Run.of(scratch, """
            solver: tracking
            effects: []
            beamline: [{type: drift, length: 1 mm}]
            chamber: free-space
            diagnostics: [statistics]
            """, "source={file: '" + write() + "', type: " + keys + "}");
    }

    private void assertFacts(String species, double energy, double length) {
        JsonObject facts = Run.inspect(write());
        assertEquals(species, facts.get("species").getAsString());
        assertEquals(1, facts.get("mean_energy_ev").getAsDouble() / energy, 1e-9);
        assertEquals(1, facts.get("rms_z_m").getAsDouble() / length, 1e-6);
    }

    private void assertSays(String keys, int code, String pattern) {
        Run run = track(keys);
        assertEquals(code, run.code(), run.err());
        assertTrue(run.err().matches("(?s).*" + pattern + ".*"), run.err());
    }

    private void opalMonitor() {
        for (String name : new String[] {"x", "y", "z", "px", "py"}) {
            put("Step#0/" + name, 0);
        }
        put("Step#0/pz", 200);
        put("Step#0/q", -1e-10);
        put("Step#0/time", 17e-9 - 1e-12, 17e-9 + 1e-12);
    }

    @Test
    void opalMonitorTakesItsLengthFromTheTimes() {
        opalMonitor();
        assertFacts("electron", GAMMA * ELECTRON, 1e-12 * LIGHT * 200 / GAMMA);
        assertSays("h5hut", 0, "gives no mass");
        content.put("@timeUnit", "ns");
        put("Step#0/time", -1e-3, 1e-3);
        assertFacts("electron", GAMMA * ELECTRON, 1e-12 * LIGHT * 200 / GAMMA);
    }

    @Test
    void opalMonitorAtOneTimeTakesItsLengthFromZ() {
        opalMonitor();
        put("Step#0/time", 17e-9);
        put("Step#0/z", -1, 1);
        content.put("@zUnit", "mm");
        assertFacts("electron", GAMMA * ELECTRON, 1e-3);
    }

    @Test
    void opalSpeciesComesFromTheMassOfAParticleOrAMacroparticle() {
        opalMonitor();
        put("Step#0/q", 1e-10);
        for (double mass : new double[] {1e-6 * PROTON, 1e-9 * PROTON * 1e-10 / CHARGE}) {
            put("Step#0/m", mass);
            assertFacts("proton", GAMMA * PROTON, 1e-12 * LIGHT * 200 / GAMMA);
        }
        assertSays("h5hut, species: electron", 2, "another species");
        put("Step#0/m", 938.272, 0.511);
        assertSays("h5hut", 2, "differ in mass");
        put("Step#0/m", 938.272);
        put("Step#0/q", -1e-10);
        assertSays("h5hut", 2, "negative charge");
        put("Step#0/q", -1e-10, 1e-10);
        assertSays("h5hut", 2, "both signs");
    }

    @Test
    void opalStepTellsOfWhatItCannotHonour() {
        opalMonitor();
        put("Step#0/turn", 1, 2);
        assertSays("h5hut", 2, "differ in 'turn'.*allow: .mixed-particles");
        assertSays("h5hut, allow: [mixed-particles]", 0, "warning: The particles differ in 'turn'");
        put("Step#0/turn", 1);
        put("Step#0/px", 100);
        assertSays("h5hut", 2, "flies at 0.4636 rad.*allow: .askew");
        put("Step#0/spin", 1);
        assertSays("h5hut, allow: [askew]", 0, "left out: 'spin'.*warning: The bunch flies at 0.4636 rad");
        content.put("Step#0@OPAL_flavour", "opal-cycl");
        assertSays("h5hut", 2, "OPAL-cycl");
    }

    /** A species of openPMD 1.1, whose particles stand for 1e6 and 3e6 real ones. */
    private String species(String name) {
        content.putAll(Map.of("@openPMD", "1.1.0", "@basePath", "/data/%T/", "@particlesPath", "particles/"));
        String group = "data/0/particles/" + name + "/";
        for (String axis : new String[] {"x", "y", "z"}) {
            put(group + "position/" + axis, 0);
            put(group + "momentum/" + axis, axis.equals("z") ? 200 : 0);
            put(group + "momentum/" + axis + "@unitSI", KILOGRAMS * LIGHT);
        }
        put(group + "position/z", -1e-3, 1e-3);
        put(group + "weighting", 1e6, 3e6);
        return group;
    }

    @Test
    void macroWeightedRecordsAreDividedByTheirWeighting() {
        String group = species("beam");
        put(group + "momentum/z", 200e6, 600e6);
        put(group + "mass", 1e6 * KILOGRAMS, 3e6 * KILOGRAMS);
        put(group + "charge", 1e12 * CHARGE, 9e12 * CHARGE);
        for (String record : new String[] {"momentum", "mass", "charge"}) {
            put(group + record + "@macroWeighted", 1);
            put(group + record + "@weightingPower", record.equals("charge") ? 2 : 1);
        }
        assertFacts("positron", GAMMA * ELECTRON, Math.sqrt(0.75) * 1e-3);
        assertEquals(4e6 * CHARGE, Run.inspect(write()).get("charge_c").getAsDouble(), 1e-22);
    }

    @Test
    void massAndChargeOverruleTheNameOfAGroup() {
        String group = species("electrons");
        put(group + "mass", KILOGRAMS * PROTON / ELECTRON);
        put(group + "charge", CHARGE);
        assertFacts("proton", Math.hypot(200 * ELECTRON, PROTON), Math.sqrt(0.75) * 1e-3);
        put(group + "charge", 2 * CHARGE);
        assertSays("openpmd", 2, "the charge 2 e");
        put(group + "charge", -CHARGE);
        put(group + "mass", 206.77 * KILOGRAMS);
        assertSays("openpmd", 2, "of mass 105.7 MeV");
    }

    @Test
    void secondSpeciesIsRefusedUnlessOneIsChosen() {
        species("electrons");
        species("positrons");
        put("data/0/particles/electrons/weighting", 1e6);
        put("data/0/particles/positrons/weighting", 1e6);
        assertSays("openpmd", 2, "bunch.*The file has 2 bunches.*2 is .*positrons");
        assertFalse(track("openpmd, bunch: 1").done().err().contains("2 bunches"));
    }

    /** Repeats what is under one path under another, with twice the momentum. */
    private void addFaster(String first, String second, String momentum) {
        Map.copyOf(content).forEach((name, value) -> content.put(name.replace(first, second), value));
        put(momentum, 400);
    }

    private double momentum(String keys) {
        double gamma = track(keys).done().headline("initial_mean_energy_ev") / ELECTRON;
        return Math.sqrt(gamma * gamma - 1);
    }

    @Test
    void severalStepsAreRefusedUnlessOneIsChosen() {
        opalMonitor();
        addFaster("Step#0", "Step#1", "Step#1/pz");
        assertSays("h5hut", 2, "has 2 steps.*step: -1");
        assertEquals(200, momentum("h5hut, step: 0"), 1e-6);
        assertEquals(400, momentum("h5hut, step: -1"), 1e-6);
    }

    @Test
    void severalIterationsAreRefusedUnlessOneIsChosen() {
        species("electrons");
        addFaster("data/0", "data/10", "data/10/particles/electrons/momentum/z");
        assertSays("openpmd", 2, "has 2 bunches.*bunch: -1");
        assertEquals(200, momentum("openpmd, bunch: 1"), 1e-5);
        assertEquals(400, momentum("openpmd, bunch: -1"), 1e-5);
    }

    @Test
    void chargesThatMissTheTotalAreRefusedUnlessTheCaseGivesIt() {
        put(beamPhysics().replaceAll("/$", "@totalCharge"), 5e-10);
        assertSays("openpmd", 2, "200 pC, but the file's totalCharge is 500 pC.*key charge");
        assertEquals(5e-10, track("openpmd, charge: 500 pC").done().headline("initial_charge_c"), 1e-20);
    }

    @Test
    void momentaWithoutAUnitMustBeLargeEnoughForElectronvolts() {
        String group = beamPhysics();
        content.keySet().removeIf(name -> name.endsWith("unitSI"));
        assertSays("openpmd", 2, "no unitSI.*missing-units");
        put(group + "momentum/z", 200 * ELECTRON);
        assertEquals(200, momentum("openpmd"), 1e-6);
    }

    @Test
    void bunchThatIsPartlyEmittedIsRefused() {
        String group = beamPhysics();
        content.replaceAll((name, value) ->
                value instanceof double[] pair && !name.contains("@") ? Arrays.copyOf(pair, 3) : value);
        put(group + "weight", 1e-10, 1e-10, 3e-10);
        put(group + "particleStatus", 1, 1, 0);
        assertSays("openpmd", 2, "Part of the bunch.*partly-emitted");
        assertSays("openpmd, allow: [partly-emitted]", 0, "with 300 pC");
    }

    @Test
    void groupInOtherCoordinatesIsRefused() {
        String group = species("electrons");
        put(group + "momentum@unitDimension", new double[7]);
        assertSays("openpmd", 2, "is not that of a momentum");
        content.keySet().removeIf(name -> name.endsWith("position/z") || name.endsWith("unitDimension"));
        assertSays("openpmd", 2, "has no position/z");
    }

    private String beamPhysics() {
        String group = species("electron");
        content.remove(group + "weighting");
        put(group + "weight", 1e-10);
        return group;
    }

    @Test
    void particlesAtTheCathodeAreSummarisedButNoSource() {
        put(beamPhysics() + "particleStatus", 0);
        assertSays("openpmd", 2, "still wait at the cathode");
        JsonObject facts = Run.inspect(write());
        assertEquals(2, facts.get("particles").getAsInt());
        assertFalse(facts.get("emitted").getAsBoolean());
    }

    @Test
    void lostParticlesAreCounted() {
        String group = beamPhysics();
        content.replaceAll((name, value) ->
                value instanceof double[] pair && !name.contains("@") ? Arrays.copyOf(pair, 3) : value);
        put(group + "weight", 1e-10, 1e-10, 3e-10);
        put(group + "particleStatus", 1, 1, 5);
        assertFacts("electron", GAMMA * ELECTRON, 1e-3);
        assertSays("openpmd", 0, "1 particles of the file, with 300 pC");
    }

    /** The particle that is 2 mm ahead is seen 2 ps later, so its lead is smaller by the way that it makes in that time. */
    @Test
    void particlesAtSeveralTimesAndPlacesAreMovedToOnePlane() {
        put(beamPhysics() + "time", -1e-12, 1e-12);
        double length = 1e-3 - 1e-12 * LIGHT * 200 / GAMMA;
        assertFacts("electron", GAMMA * ELECTRON, length);
        assertSays("openpmd", 2, "at-one-time: true");
        assertSays("openpmd, allow: [times]", 0, "notice: Both z and the time vary");
        assertEquals(1e-3, track("openpmd, at-one-time: true").done().column("statistics", "rms_z_m")[0], 1e-9);
    }

    @Test
    void weightsInNoUnitShareOutTheTotalCharge() {
        String group = beamPhysics();
        put(group + "weight", 0.5);
        put(group.replaceAll("/$", "@totalCharge"), 1e-9);
        assertEquals(1e-9, Run.inspect(write()).get("charge_c").getAsDouble(), 1e-20);
    }
}
