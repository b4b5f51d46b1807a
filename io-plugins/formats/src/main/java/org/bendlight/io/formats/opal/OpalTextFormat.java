package org.bendlight.io.formats.opal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.FileFormat;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.formats.bunch.LabParticles;
import org.bendlight.io.text.NumberTable;
import org.bendlight.io.text.TextFile;

/** The number of particles, and then x, px, y, py, z and pz of each, in metres and βγ. Comments start with #. */
public final class OpalTextFormat implements FileFormat {
    private static final int COLUMNS = 6;

    /** No bunch is this short in metres, so a fifth column with less spread holds the times of EMITTED=TRUE. */
    private static final double SHORTEST = 1e-9;

    @Override
    public int fit(Path file, String start) {
        List<String> lines = start.lines()
                .map(OpalTextFormat::content)
                .filter(line -> !line.isEmpty())
                .limit(2)
                .toList();
        return lines.size() == 2 && isCount(lines.get(0)) && NumberTable.plainWidth(lines.get(1)) == COLUMNS ? 70 : 0;
    }

    @Override
    public Map<String, Object> inspect(Path file, Optional<String> line) {
        BunchRemarks remarks = new BunchRemarks();
        return remarks.facts(read(file, Species.ELECTRON, remarks, Ranks.ALONE));
    }

    private static String content(String line) {
        int comment = line.indexOf('#');
        return (comment < 0 ? line : line.substring(0, comment)).strip();
    }

    private static boolean isCount(String line) {
        return line.matches("\\+?\\d{1,18}");
    }

    /** The next line that holds more than a comment; empty at the end. */
    private static String next(NumberTable file) {
        for (String line = file.nextLine(); line != null; line = file.nextLine()) {
            String content = content(line);
            if (!content.isEmpty()) {
                return content;
            }
        }
        return "";
    }

    static LabParticles read(Path path, Species species, BunchRemarks remarks, Ranks ranks) {
        try (NumberTable file = new NumberTable(path)) {
            String first = next(file);
            if (!isCount(first) || Long.parseLong(first) > path.toFile().length() / (2 * COLUMNS - 1)) {
                throw file.fault(
                        TextFile.quote(first) + " is not the number of particles in the file.",
                        "Start the file with that number. It may also be cut short.");
            }
            Slabs rows = LabParticles.rows(Long.parseLong(first), ranks);
            int count = rows.all().size();
            Slabs.Span own = rows.own();
            double[][] columns = new double[COLUMNS][own.size()];

            for (int i = 0; i < count; i++) {
                String line = next(file);
                double[] row = file.numbers(line);
                if (row.length != COLUMNS) {
                    throw file.fault(
                            line.isEmpty()
                                    ? "The file ends after " + i + " of its " + count + " particles."
                                    : TextFile.quote(line) + " is not six numbers.",
                            "Give x, px, y, py, z and pz of each particle on one line.");
                }
                for (int c = 0; c < COLUMNS && own.has(i); c++) {
                    columns[c][i - own.from()] = c % 2 == 0 ? row[c] : species.restEnergy() * row[c];
                }
            }
            if (!next(file).isEmpty()) {
                throw file.fault(
                        "There are more than the " + count + " particles that the file announces.",
                        "Correct that number.");
            }
            LabParticles lab = LabParticles.of(species, false, List.of(columns), new double[1], rows.ranks());
            if (count > 1 && lab.rms(lab.along()) < SHORTEST) {
                remarks.atCathode();
                return lab.withTimes(lab.along());
            }
            remarks.notice(
                    "The file names no units. Metres and beta*gamma are assumed, as with OPAL's INPUTMOUNITS=NONE.");
            return lab;
        }
    }
}
