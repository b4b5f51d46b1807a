package org.bendlight.io.formats.bunch;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.result.Notice;
import org.bendlight.api.settings.Dimension;
import org.bendlight.io.text.TextFile;

/** What the reader of a bunch has converted, assumed or left out. A run tells the user of it, and {@code inspect} lists it. */
public final class BunchRemarks {
    /** A mean momentum that differs from the file's reference by this share earns a notice, and by ten times as much a warning. */
    private static final double OFF_MOMENTUM = 1e-4;

    /** A bunch whose mean direction is further than this from z, in radians, is probably not in the coordinates of its orbit. */
    private static final double ASKEW = 0.02;

    private static final String AT_CATHODE = "These particles still wait at the cathode.";

    private record Objection(BunchAnomaly anomaly, String problem, String remedy) {}

    private final List<Notice> notices = new ArrayList<>();
    private final List<Objection> objections = new ArrayList<>();
    private boolean emitted = true;
    private boolean inCoulombs = true;

    public void notice(String message) {
        notices.add(new Notice(false, message));
    }

    public void warn(String message) {
        notices.add(new Notice(true, message));
    }

    /** Names the first few columns or records of the file that are not read. */
    public void leftOut(String kind, Stream<String> names) {
        List<String> first = names.limit(10).map(TextFile::quote).toList();
        if (!first.isEmpty()) {
            notice("These " + kind + " of the file are left out: " + String.join(", ", first) + ".");
        }
    }

    /** Refuses the run, or warns if the case allows this. */
    public void anomaly(BunchAnomaly anomaly, String problem, String remedy) {
        objections.add(new Objection(anomaly, problem, remedy));
        warn(problem);
    }

    /** Remarks on a label of the particles that is not the same for all. */
    public void mixed(String label) {
        anomaly(
                BunchAnomaly.MIXED_PARTICLES,
                "The particles differ in '" + label + "', so they may not be one bunch of one species.",
                "Keep only one kind in the file.");
    }

    /** Whether the particles' charges miss the total that the file states by more than rounding. The total is zero if it states none. */
    public static boolean misses(double sum, double total) {
        return total > 0 && Math.abs(sum / total - 1) > 1e-3;
    }

    /** Remarks on such charges. The name is the file's word for the total. */
    public void chargeMismatch(double sum, String name, double total) {
        anomaly(
                BunchAnomaly.CHARGE_MISMATCH,
                "The particles' charges add up to " + Dimension.CHARGE.format(sum) + ", but the file's " + name + " is "
                        + Dimension.CHARGE.format(total) + ".",
                "Give the right one as the key charge.");
    }

    void checkDirection(LabParticles read) {
        double across = Math.hypot(read.mean(i -> read.px()[i]), read.mean(i -> read.py()[i]));
        double angle = Math.atan2(across, read.mean(i -> read.pz()[i]));
        if (angle > ASKEW) {
            anomaly(
                    BunchAnomaly.ASKEW,
                    "The bunch flies at " + Dimension.ANGLE.format(angle)
                            + " to the file's z axis, which is taken for the orbit.",
                    "If the file has global coordinates, turn them onto the bunch first.");
        }
    }

    /** Marks weights that only share out a charge, which the case has to give. */
    public void weightsHaveNoUnit() {
        inCoulombs = false;
    }

    /** Marks particles that a gun has yet to emit. They can be summarised, but are no source. */
    public void atCathode() {
        emitted = false;
        warn(AT_CATHODE);
    }

    /**
     * Remarks on a reference momentum in the file that is not the particles' mean, which takes its place.
     *
     * @param name the file's word for it
     * @param momentum in eV/c; zero or NaN if the file has none
     */
    public void compareReference(String name, double momentum, LabParticles particles) {
        double energy = particles.mean(particles::energy);
        double excess = particles.species().momentum(energy) / momentum - 1;
        if (momentum > 0 && Math.abs(excess) > OFF_MOMENTUM) {
            String message = "The bunch's mean energy is " + Dimension.ENERGY.format(energy) + ", and its momentum "
                    + Dimension.NONE.format(100 * Math.abs(excess)) + "% " + (excess > 0 ? "above" : "below")
                    + " the file's " + name
                    + ". The mean is the reference here, so the magnets are set for it and the bunch is not off momentum.";
            notices.add(new Notice(Math.abs(excess) > 10 * OFF_MOMENTUM, message));
        }
    }

    /** Leaves out the particles without charge, unless none has any. They would count in no result. */
    public LabParticles charged(LabParticles all) {
        LabParticles kept = all.charge() > 0 ? all.keep(i -> all.weight(i) != 0) : all;
        int left = all.total() - kept.total();
        if (left > 0) {
            notice(left + " particles of the file have no charge, and are left out.");
        }
        return kept;
    }

    /** What {@code inspect} says of a bunch, with these remarks. */
    public Map<String, Object> facts(LabParticles particles) {
        Map<String, Object> facts = particles.facts();
        if (!inCoulombs) {
            facts.put("charge_c", 0.0);
        }
        facts.put("emitted", emitted);
        facts.put("remarks", notices.stream().map(Notice::message).toList());
        return facts;
    }

    void tell(FileBunch.Keys keys, RunContext context) {
        if (!emitted) {
            throw BadInputException.inFile(AT_CATHODE, "Track them through the gun with ASTRA or OPAL first.");
        }
        if (!inCoulombs && keys.charge().isEmpty()) {
            throw BadInputException.atKey(
                    "charge",
                    "The file has unequal weights, and does not say which charge they stand for.",
                    "Give the bunch's charge here.");
        }
        for (Objection objection : objections) {
            BunchAnomaly anomaly = objection.anomaly();
            if (!keys.allow().contains(anomaly)
                    && !(anomaly == BunchAnomaly.CHARGE_MISMATCH
                            && keys.charge().isPresent())) {
                throw BadInputException.inFile(
                        objection.problem(),
                        objection.remedy() + " Or go on regardless with allow: ["
                                + anomaly.name().toLowerCase(Locale.ROOT).replace('_', '-') + "].");
            }
        }
        for (Notice notice : notices) {
            if (notice.warning()) {
                context.warn(notice.message());
            } else {
                context.notice(notice.message());
            }
        }
    }
}
