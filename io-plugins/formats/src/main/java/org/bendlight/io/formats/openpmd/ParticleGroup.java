package org.bendlight.io.formats.openpmd;

import static org.bendlight.io.formats.hdf5.ParticleColumns.at;

import io.jhdf.api.Group;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.settings.Dimension;
import org.bendlight.io.formats.bunch.BunchAnomaly;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.formats.bunch.LabParticles;
import org.bendlight.io.formats.hdf5.Hdf5Input;
import org.bendlight.io.formats.hdf5.ParticleColumns;
import org.bendlight.io.text.TextFile;
import org.hipparchus.util.MathArrays;

/** The bunch in one group of openPMD 1.1, with its extension ED-PIC, or of the extension BeamPhysics. */
final class ParticleGroup {
    /** The records that are read, and those that name a particle, say where it is or was, or give its spin or the fields at it. */
    private static final String KNOWN =
            "(position|momentum|time|totalMomentum)(Offset)?|weight(ing)?|mass|charge|particleStatus|sPosition"
                    + "|id|particlePatches|(branch|element)Index|locationInElement|pathLength|spin|(electric|magnetic)Field"
                    + "|particleCoordinatesToGlobalTransformation|phaseSpace(First|Second)OrderMoment";

    private static final int ALIVE = 1;
    private static final int AT_CATHODE = 0;

    /** No beam has a momentum of this size as βγ, in MeV/c or in SI units. */
    private static final double SURELY_EV = 1e5;

    private final Group group;
    private final BunchRemarks remarks;
    private final ParticleRecords records;
    private final Ranks ranks;

    ParticleGroup(Group group, BunchRemarks remarks, Ranks readers) {
        this.group = group;
        this.remarks = remarks;
        records = new ParticleRecords(group, readers);
        ranks = records.rows.ranks();
    }

    /** {@code atOneTime} leaves out the particles' times. */
    LabParticles particles(boolean atOneTime) {
        double[] status = records.scalar("particleStatus");
        double[] charges = charges(status);
        IntPredicate living = living(status, charges);
        UnaryOperator<double[]> kept = column -> ParticleColumns.select(column, records.count, living);
        double[] times = kept.apply(atOneTime ? new double[0] : records.scalar("time"));
        double[] z = kept.apply(
                ParticleColumns.spread(times, ranks) > 0
                        ? records.column("position", "z", 1)
                        : records.required("position", "z", 1));
        LabParticles lab = new LabParticles(
                species(kept),
                false,
                kept.apply(records.required("position", "x", 1)),
                kept.apply(records.required("position", "y", 1)),
                // Bmad keeps z = 0 when it tracks along s, and says in sPosition where each particle has got to.
                ParticleColumns.spread(z, ranks) == 0 ? kept.apply(records.scalar("sPosition")) : z,
                kept.apply(records.required("momentum", "x", RecordUnit.EV_PER_C.unitSI())),
                kept.apply(records.required("momentum", "y", RecordUnit.EV_PER_C.unitSI())),
                kept.apply(records.required("momentum", "z", RecordUnit.EV_PER_C.unitSI())),
                charges.length == 1 ? charges : kept.apply(charges),
                ranks);
        ParticleColumns.noteUnknown(group, KNOWN, remarks);
        if (records.hasBareMomentum()) {
            String assumption = "The momenta have no unitSI, and are taken in eV/c.";
            if (lab.mean(i -> lab.pz()[i]) > SURELY_EV) {
                remarks.notice(assumption);
            } else {
                remarks.anomaly(BunchAnomaly.MISSING_UNITS, assumption, "Give each component that attribute.");
            }
        }
        double[] reference = records.column("totalMomentumOffset", "", RecordUnit.EV_PER_C.unitSI());
        remarks.compareReference("totalMomentumOffset", ranks.broadcast(0, new double[] {at(reference, 0)})[0], lab);
        double length = lab.rms(lab.along());
        LabParticles timed = ParticleColumns.timed(lab, times, remarks);
        // The particles that are emitted last are at the tail, so their times seem to undo the bunch's length.
        if (timed.atOnePlace() && Constants.SPEED_OF_LIGHT * timed.rms(timed.along()) < 0.9 * length) {
            remarks.anomaly(
                    BunchAnomaly.TIMES,
                    "With its times the bunch is shorter than its z alone says.",
                    "If they are times of emission, as in a file made from ASTRA's, give at-one-time: true.");
        }
        return timed;
    }

    /** The magnitudes in coulombs. BeamPhysics lets weight be in any unit, and totalCharge then says what they stand for. */
    private double[] charges(double[] status) {
        double total = Math.abs(Hdf5Input.number(group, "totalCharge", 0) * Hdf5Input.number(group, "chargeUnitSI", 1));
        double[] signed = records.weighting.length > 0
                ? MathArrays.scale(Constants.ELEMENTARY_CHARGE, records.weighting)
                : records.scalar("weight");
        double[] charges = ParticleColumns.magnitudes(signed, ranks);
        double sum = ranks.sum(
                        charges.length == 1
                                ? records.count * charges[0]
                                : Arrays.stream(charges).sum())[0];
        if (sum == 0) {
            return new double[] {total / Math.max(1, records.rows.all().size())};
        }
        double alive = sum(i -> at(status, i) == ALIVE, i -> at(charges, i));
        if (total > 0 && records.weighting.length == 0 && Math.abs(Math.log10(sum / total)) > 3) {
            remarks.notice("The particles' weights cannot be in coulombs, so they share out the file's totalCharge.");
            Arrays.setAll(charges, i -> charges[i] * total / sum);
        } else if (BunchRemarks.misses(sum, total) && BunchRemarks.misses(alive, total)) {
            remarks.chargeMismatch(sum, "totalCharge", total);
        }
        return charges;
    }

    /** Those in flight, or else all if they wait at the cathode. A weighting of zero leaves no particle whose values could be found. */
    private IntPredicate living(double[] status, double[] charges) {
        boolean waiting = records.count > 0
                && status.length > 0
                && !ranks.any(Arrays.stream(status).anyMatch(code -> code != AT_CATHODE));
        boolean weighted = ranks.any(Arrays.stream(records.weighting).anyMatch(real -> real > 0));
        IntPredicate living = i -> (waiting || status.length == 0 || at(status, i) == ALIVE)
                && !(weighted && at(records.weighting, i) == 0);
        IntPredicate atCathode = i -> status.length > 0 && at(status, i) == AT_CATHODE && at(charges, i) > 0;
        if (waiting) {
            remarks.atCathode();
        } else if (sum(atCathode, i -> 1) > 0) {
            remarks.anomaly(
                    BunchAnomaly.PARTLY_EMITTED,
                    "Part of the bunch has the status 0, of particles that still wait at the cathode.",
                    "Take the bunch behind the gun.");
        }
        long others = (long) sum(living.negate(), i -> 1);
        if (others > 0) {
            double lost = sum(living.negate(), i -> at(charges, i));
            remarks.notice(others + " particles of the file, with " + Dimension.CHARGE.format(lost)
                    + ", have no weighting or another status than 1, and are left out.");
        }
        return living;
    }

    /** Over those particles of all ranks that pass a test. */
    private double sum(IntPredicate counts, IntToDoubleFunction value) {
        return ranks.sum(IntStream.range(0, records.count)
                .filter(counts)
                .mapToDouble(value)
                .sum())[0];
    }

    /** The mass and the charge decide. The name fills in what they leave open, and speciesType must not contradict them. */
    private Species species(UnaryOperator<double[]> kept) {
        OptionalDouble mass = common("mass", RecordUnit.EV_PER_C2.unitSI(), kept);
        OptionalDouble charge = common("charge", Constants.ELEMENTARY_CHARGE, kept);
        Optional<String> declared = Hdf5Input.text(group, "speciesType");
        String name = declared.orElse(group.getName()).toLowerCase(Locale.ROOT);
        Optional<Species> named = Stream.of(Species.values())
                .filter(kind -> name.contains(kind.name().toLowerCase(Locale.ROOT)) && !name.contains("anti"))
                .findFirst();
        double sign = charge.orElse(named.map(Species::sign).orElse(0));
        Optional<Species> found = (mass.isPresent() ? ParticleColumns.species(mass.getAsDouble(), sign) : named)
                .filter(kind -> Math.abs(charge.orElse(kind.sign()) - kind.sign()) < 1e-3)
                .filter(kind -> declared.isEmpty() || named.orElse(kind) == kind);
        if (found.isPresent() && sign == 0 && found.get() == Species.ELECTRON) {
            remarks.notice("The file does not give the sign of the charge, so the particles are taken for electrons.");
        }
        return found.orElseThrow(() -> BadInputException.inFile(
                "The species " + TextFile.quote(name)
                        + (mass.isPresent() ? " of mass " + Dimension.ENERGY.format(mass.getAsDouble()) : "")
                        + (charge.isPresent() ? " with the charge " + Dimension.NONE.format(sign) + " e" : "")
                        + " is unknown.",
                "Use electrons, positrons or protons. If the file has several species, the key bunch chooses one."));
    }

    /** The value of a record that all particles must share. */
    private OptionalDouble common(String record, double unit, UnaryOperator<double[]> kept) {
        if (!group.getChildren().containsKey(record)) {
            return OptionalDouble.empty();
        }
        // Without unitSI the value is taken in SI units, as the standard has it.
        double[] values = kept.apply(records.scalar(record));
        OptionalDouble first = ranks.gather(List.of(Arrays.copyOf(values, Math.min(1, values.length)))).stream()
                .flatMapToDouble(Arrays::stream)
                .findFirst();
        if (ParticleColumns.spread(values, ranks) > ParticleColumns.SAME_MASS * Math.abs(first.orElse(0))) {
            throw BadInputException.inFile(
                    "The particles of " + group.getPath() + " differ in " + record + ".", "Use one kind of particle.");
        }
        return first.stream().map(value -> value / unit).findFirst();
    }
}
