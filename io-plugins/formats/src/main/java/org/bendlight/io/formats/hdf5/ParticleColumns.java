package org.bendlight.io.formats.hdf5;

import io.jhdf.api.Group;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.settings.Dimension;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.formats.bunch.LabParticles;

/** What the readers of particles share. A column has a value for each particle, one for all, or none if the file lacks it. What takes ranks is collective, and covers the particles of all. */
public final class ParticleColumns {
    /** Masses within this share are the same. The H⁻ ion is twice as far from the proton. */
    public static final double SAME_MASS = 5e-4;

    /** A spread in z or c·t below this share of the other is rounding. */
    private static final double NEGLIGIBLE = 1e-6;

    private ParticleColumns() {}

    public static double at(double[] column, int i) {
        return column.length == 0 ? 0 : column[column.length == 1 ? 0 : i];
    }

    /** The greatest value less the least. */
    public static double spread(double[] column, Ranks ranks) {
        DoubleSummaryStatistics range = Arrays.stream(column).summaryStatistics();
        return Math.max(0, ranks.max(range.getMax()) - ranks.min(range.getMin()));
    }

    /** The values of those of {@code count} particles that pass a test. */
    public static double[] select(double[] column, int count, IntPredicate wanted) {
        return column.length == count && IntStream.range(0, count).allMatch(wanted)
                ? column
                : IntStream.range(0, count)
                        .filter(wanted)
                        .mapToDouble(i -> at(column, i))
                        .toArray();
    }

    /** The magnitudes of charges of one sign, as a single value if all are equal. */
    public static double[] magnitudes(double[] charges, Ranks ranks) {
        if (ranks.any(Arrays.stream(charges).anyMatch(charge -> charge > 0))
                && ranks.any(Arrays.stream(charges).anyMatch(charge -> charge < 0))) {
            throw BadInputException.inFile("The particles have charges of both signs.", "Use one kind of particle.");
        }
        return spread(charges, ranks) == 0
                ? new double[] {Math.abs(at(charges, 0))}
                : Arrays.stream(charges).map(Math::abs).toArray();
    }

    /**
     * The species of a rest energy in eV.
     *
     * @param sign has the sign of the charge, or is zero if that is unknown
     */
    public static Optional<Species> species(double restEnergy, double sign) {
        return Stream.of(Species.values())
                .filter(kind -> Math.abs(restEnergy / kind.restEnergy() - 1) < SAME_MASS && sign * kind.sign() >= 0)
                .findFirst();
    }

    /** Tells of the members of a group whose names do not match a pattern of those that are read or harmless. */
    public static void noteUnknown(Group group, String known, BunchRemarks remarks) {
        remarks.leftOut(
                "records",
                group.getChildren().keySet().stream()
                        .filter(name -> !name.matches(known))
                        .sorted());
    }

    /**
     * Gives particles that were taken along z their times. If both z and the time vary, they move in straight lines to the plane of their
     * mean z. The arrays are converted in place.
     *
     * @param times in seconds, one for each particle
     */
    public static LabParticles timed(LabParticles alongZ, double[] times, BunchRemarks remarks) {
        double[] z = alongZ.along();
        double length = spread(z, alongZ.ranks());
        double duration = Constants.SPEED_OF_LIGHT * spread(times, alongZ.ranks());
        if (duration <= NEGLIGIBLE * length) {
            return alongZ;
        }
        LabParticles lab = alongZ.withTimes(times);
        if (length > NEGLIGIBLE * duration) {
            String before = "Both z and the time vary in the file, by " + Dimension.LENGTH.format(lab.rms(z)) + " and "
                    + Dimension.TIME.format(lab.rms(times)) + " rms.";
            double plane = lab.mean(i -> z[i]);
            for (int i = 0; i < lab.count(); i++) {
                double pathPerMomentum = (plane - z[i]) / lab.pz()[i];
                lab.x()[i] += pathPerMomentum * lab.px()[i];
                lab.y()[i] += pathPerMomentum * lab.py()[i];
                times[i] += pathPerMomentum * lab.energy(i) / Constants.SPEED_OF_LIGHT;
            }
            remarks.notice(before + " The particles are moved in straight lines to one plane, which they cross within "
                    + Dimension.TIME.format(lab.rms(times)) + " rms.");
        }
        return lab;
    }
}
