package org.bendlight.io.formats.astra;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.api.FileFormat;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.formats.bunch.LabParticles;
import org.bendlight.io.text.NumberTable;
import org.bendlight.io.text.TextFile;

/**
 * Ten columns: x, y, z, px, py, pz, clock, charge, species and status. The first row is the reference particle, and later z, pz and
 * clock are offsets from it. The clock counts only if all particles have the same z, since it otherwise tells when each was emitted.
 */
public final class AstraFormat implements FileFormat {
    static final List<Species> SPECIES = List.of(Species.ELECTRON, Species.POSITRON, Species.PROTON);

    private static final int COLUMNS = 10;

    /** Particles in flight, or else those that still wait at the cathode. */
    record Content(LabParticles particles, long leftOut) {}

    @Override
    public int fit(Path file, String start) {
        return start.lines().limit(20).anyMatch(line -> NumberTable.plainWidth(line) == COLUMNS) ? 60 : 0;
    }

    @Override
    public Map<String, Object> inspect(Path file, Optional<String> line) {
        BunchRemarks remarks = new BunchRemarks();
        Content content = read(file, Optional.empty(), remarks, Ranks.ALONE);
        Map<String, Object> facts = remarks.facts(content.particles());
        facts.put("left_out", content.leftOut());
        return facts;
    }

    /** The lines that are long enough for a row. They are counted in the bytes, which is quicker than in the text and never too few. */
    private static long mostRows(Path path) {
        long rows = 0;
        long length = 0;
        byte[] block = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(path)) {
            for (int count = in.read(block); count > 0; count = in.read(block)) {
                for (int i = 0; i < count; i++) {
                    length = block[i] == '\n' || block[i] == '\r' ? 0 : length + 1;
                    rows += length == 2 * COLUMNS - 1 ? 1 : 0;
                }
            }
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
        return rows;
    }

    /** The rows are counted first, so that no array has to grow. */
    static Content read(Path path, Optional<Species> chosen, BunchRemarks remarks, Ranks ranks) {
        try (NumberTable file = new NumberTable(path)) {
            AstraRows rows = new AstraRows(LabParticles.rows(mostRows(path), ranks), chosen);
            for (String line = file.nextLine(); line != null; line = file.nextLine()) {
                double[] row = file.numbers(line);
                if (row.length == COLUMNS) {
                    rows.add(row, file);
                } else if (rows.seen() > 0 || !isTitle(line)) {
                    throw file.fault(
                            TextFile.quote(line.strip()) + " is not ten numbers.", "The file may be cut short.");
                }
            }
            LabParticles particles = rows.particles(remarks);
            return new Content(particles, rows.seen() - particles.total());
        }
    }

    /** A damaged reference row must not pass for a title, since the next row would take its place. */
    private static boolean isTitle(String line) {
        return line.matches("\\s*[\\p{L}#!%].*")
                && Stream.of(line.split("[\\s;,\"]+"))
                                .filter(word -> !Double.isNaN(TextFile.number(word)))
                                .count()
                        < COLUMNS - 3;
    }
}
