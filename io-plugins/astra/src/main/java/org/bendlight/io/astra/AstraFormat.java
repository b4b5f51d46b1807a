package org.bendlight.io.astra;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.FileFormat;
import org.bendlight.api.io.LabParticles;
import org.bendlight.api.io.TextFile;
import org.bendlight.api.model.Species;

/**
 * Ten columns: x, y, z, px, py, pz, clock, charge, species and status. The first row is the reference particle, and later z, pz and
 * clock are offsets from it.
 */
public final class AstraFormat implements FileFormat {
    static final List<Species> SPECIES = List.of(Species.ELECTRON, Species.POSITRON, Species.PROTON);

    private static final int COLUMNS = 10;

    /** Particles in flight, or else those that still wait at the cathode. */
    record Content(LabParticles particles, boolean emitted, long leftOut) {}

    @Override
    public int fit(Path file, String start) {
        return start.lines().limit(20).anyMatch(line -> parse(line, new double[COLUMNS])) ? 60 : 0;
    }

    @Override
    public Map<String, Object> inspect(Path file, Optional<String> line) {
        Content content = read(file);
        Map<String, Object> facts = content.particles().facts();
        facts.put("left_out", content.leftOut());
        facts.put("emitted", content.emitted());
        return facts;
    }

    private static boolean parse(String line, double[] row) {
        int count = 0;
        for (int i = 0; i < line.length(); i++) {
            int start = i;
            while (i < line.length() && line.charAt(i) > ' ') {
                i++;
            }
            if (i > start) {
                if (count == COLUMNS) {
                    return false;
                }
                row[count] = TextFile.number(line.substring(start, i));
                if (Double.isNaN(row[count++])) {
                    return false;
                }
            }
        }
        return count == COLUMNS;
    }

    /** The lines are counted first, so that no array has to grow. */
    static Content read(Path path) {
        long lines = 0;
        try (TextFile file = new TextFile(path)) {
            for (String line = file.next(); line != null; line = file.next()) {
                lines += line.length() >= 2 * COLUMNS - 1 ? 1 : 0;
            }
        }
        double[][] columns = new double[7][LabParticles.requireRoom(lines)];
        double[] reference = new double[COLUMNS];
        double[] row = new double[COLUMNS];
        long rows = 0;
        int count = 0;
        int kind = 1;
        boolean waiting = false;
        try (TextFile file = new TextFile(path)) {
            for (String line = file.next(); line != null; line = file.next()) {
                if (!parse(line, row)) {
                    if (line.isBlank() || (rows == 0 && line.matches("\\s*[\\p{L}#!%].*"))) {
                        continue;
                    }
                    throw file.fault(
                            TextFile.quote(line.strip()) + " is not ten numbers.", "The file may be cut short.");
                }
                boolean atCathode = row[9] <= -1 && row[9] >= -6;
                if (row[7] != 0 && (row[9] > 1 || atCathode)) {
                    if (row[8] != Math.rint(row[8])
                            || row[8] < 1
                            || row[8] > SPECIES.size()
                            || (count > 0 && (row[8] != kind || atCathode != waiting))) {
                        throw file.fault(
                                "The species is unknown or differs from the rest, or only part of the bunch has been emitted.",
                                "Use one kind of particle, taken behind the gun.");
                    }
                    kind = (int) row[8];
                    waiting = atCathode;
                    for (int c = 0; c < 6; c++) {
                        columns[c][count] = c == 2 && waiting
                                ? 1e-9 * (row[6] + reference[6])
                                : row[c] + (c % 3 == 2 ? reference[c] : 0);
                    }
                    columns[6][count++] = 1e-9 * Math.abs(row[7]);
                }
                if (rows++ == 0) {
                    System.arraycopy(row, 0, reference, 0, COLUMNS);
                }
            }
        }
        int kept = count;
        Arrays.setAll(
                columns,
                c -> c == 6 && Arrays.stream(columns[6], 0, kept).allMatch(weight -> weight == columns[6][0])
                        ? Arrays.copyOf(columns[6], 1)
                        : Arrays.copyOf(columns[c], kept));
        return new Content(
                new LabParticles(
                        SPECIES.get(kind - 1),
                        waiting,
                        columns[0],
                        columns[1],
                        columns[2],
                        columns[3],
                        columns[4],
                        columns[5],
                        columns[6]),
                !waiting,
                rows - count);
    }
}
