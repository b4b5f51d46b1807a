package org.bendlight.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bendlight.commands.CommandRunner;
import org.bendlight.commands.ShortRun;
import org.bendlight.commands.Terminal;
import org.bendlight.mpi.Launch;

/** Loads the classes that the usual commands need, so that the launcher can archive them. Its argument is a scratch folder. */
final class TrainingRun {
    /** Small, but with enough particles for the vector loops. */
    private static final List<String> CASES = List.of("""
            solver: csr-1d
            beamline: [{type: bend, radius: 10 m, length: 0.1 m, e1: 1 deg}, {type: drift, length: 0.1 m}]
            chamber: free-space
            source: {type: gaussian, particles: 30000, sigma-z: 0.1 mm, charge: 1 nC, energy: 1 GeV, chirp: -1 /m, energy-spread: 1 keV,
              twiss-x: {emittance: 1 um, beta: 5 m}, twiss-y: {emittance: 1 um, beta: 5 m}}
            diagnostics: [{type: statistics, at: [0 m, 0.2 m]}, slices]
            outputs: [sdds]
            """, """
            solver: tracking
            effects: [csr-1d, space-charge]
            beamline: [{type: elegant, file: line.lte}]
            chamber: {type: plates, gap: 20 mm}
            source: {type: sdds, file: 0/bunch.sdds}
            diagnostics: [{type: statistics, at: 0 m}, optics]
            """, """
            solver: paraxial
            tolerance: 0.01
            beamline: [{type: bend, radius: 1 m, length: 0.2 m}, {type: drift, length: infinite}]
            chamber: {type: rectangular, width: 30 mm, height: 20 mm}
            source: {type: gaussian, sigma-z: 1 mm, charge: 1 nC}
            diagnostics: [wake, {type: impedance, k: {from: 1 /mm, to: 2 /mm, points: 3}}]
            """);

    private TrainingRun() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Files.writeString(
                folder.resolve("line.lte"), "Q: QUAD, L=0.01, K1=1\nC: RFCA, VOLT=1, FREQ=1e9\nALL: LINE=(Q, C)\n");
        PrintWriter out = Main.utf8(System.out);
        ShortRun.expect(0);
        for (int n = 0; n < CASES.size(); n++) {
            String file =
                    Files.writeString(folder.resolve(n + ".yaml"), CASES.get(n)).toString();
            for (String[] command : List.of(
                    new String[] {"check", file},
                    new String[] {"run", file, "--out", folder.resolve("" + n).toString()})) {
                if (CommandRunner.execute(
                                command,
                                out,
                                out,
                                new Terminal(out, 0),
                                Launch.current().forPlanning())
                        != CommandRunner.DONE) {
                    throw new IllegalStateException("The training run of case " + n + " has failed");
                }
            }
        }
    }
}
