package org.bendlight.io.formats.astra;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.settings.Dimension;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.formats.bunch.LabParticles;
import org.bendlight.io.text.NumberTable;

/** Gathers the rows of a particle file, without those that are lost, passive or not of the chosen species. Every rank sees all rows, and keeps its own. */
final class AstraRows {
    private static final int Z = 2;
    private static final int PZ = 5;
    private static final int CLOCK = 6;
    private static final int CHARGE = 7;
    private static final int SPECIES = 8;
    private static final int STATUS = 9;
    private static final double NANO = 1e-9;

    private final Slabs rows;
    private final Optional<Species> chosen;
    private final double[][] columns;
    private double[] reference = new double[STATUS + 1];
    private long seen;

    /** The particles of the file so far, and how many of them this rank has kept. */
    private int taken;

    private int count;

    /** The first particle's values, and the columns in which another has differed from it. */
    private double[] first = new double[0];

    private final boolean[] varies = new boolean[CHARGE + 1];

    private int species = 1;
    private boolean waiting;
    private long dropped;
    private double droppedCharge;

    AstraRows(Slabs rows, Optional<Species> chosen) {
        this.chosen = chosen;
        this.rows = rows;
        columns = new double[CHARGE + 1][rows.own().size()];
    }

    long seen() {
        return seen;
    }

    void add(double[] row, NumberTable file) {
        boolean atCathode = row[STATUS] <= -1 && row[STATUS] >= -6;
        boolean other = chosen.filter(kind -> AstraFormat.SPECIES.indexOf(kind) + 1 != row[SPECIES])
                .isPresent();
        if (other || (row[STATUS] <= 1 && !atCathode)) {
            dropped += seen == 0 && row[CHARGE] == 0 ? 0 : 1;
            droppedCharge += NANO * Math.abs(row[CHARGE]);
        } else if (seen > 0 || row[CHARGE] != 0) {
            if (row[SPECIES] != Math.rint(row[SPECIES])
                    || row[SPECIES] < 1
                    || row[SPECIES] > AstraFormat.SPECIES.size()
                    || (taken > 0 && (row[SPECIES] != species || atCathode != waiting))) {
                throw file.fault(
                        "The species is unknown or differs from the rest, or only part of the bunch has been emitted.",
                        "Choose electron, positron or proton with the key species, and take the bunch behind the gun.");
            }
            species = (int) row[SPECIES];
            waiting = atCathode;
            take(row);
        }
        if (seen++ == 0) {
            reference = row.clone();
        }
    }

    private void take(double[] row) {
        double[] values = Arrays.copyOf(row, CHARGE + 1);
        values[Z] += reference[Z];
        values[PZ] += reference[PZ];
        values[CLOCK] = NANO * (row[CLOCK] + reference[CLOCK]);
        values[CHARGE] = NANO * Math.abs(row[CHARGE]);
        first = taken++ == 0 ? values : first;
        for (int c = 0; c <= CHARGE; c++) {
            varies[c] |= values[c] != first[c];
        }
        if (rows.own().has((int) seen)) {
            for (int c = 0; c <= CHARGE; c++) {
                columns[c][count] = values[c];
            }
            count++;
        }
    }

    LabParticles particles(BunchRemarks remarks) {
        if (waiting) {
            remarks.atCathode();
        }
        if (dropped > 0) {
            remarks.notice(dropped + " rows of the file, with " + Dimension.CHARGE.format(droppedCharge)
                    + (chosen.isEmpty() ? ", are lost or passive" : ", are lost, passive or of another species")
                    + ", and are left out.");
        }
        boolean atOnePlace = waiting || (!varies[Z] && varies[CLOCK]);
        columns[Z] = columns[atOnePlace ? CLOCK : Z];
        columns[CLOCK] = new double[0];
        double[] charges =
                varies[CHARGE] ? Arrays.copyOf(columns[CHARGE], count) : new double[] {taken == 0 ? 0 : first[CHARGE]};
        columns[CHARGE] = charges;
        for (int c = 0; c <= PZ; c++) {
            columns[c] = Arrays.copyOf(columns[c], count);
        }
        List<double[]> six = List.of(columns[0], columns[3], columns[1], columns[4], columns[Z], columns[PZ]);
        return remarks.charged(
                LabParticles.of(AstraFormat.SPECIES.get(species - 1), atOnePlace, six, charges, rows.ranks()));
    }
}
