package org.bendlight.api.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.result.Notice;
import org.bendlight.api.settings.Dimension;

/** What the reader of a bunch has converted, assumed or left out. A run tells the user of it, and {@code inspect} lists it. */
public final class BunchRemarks {
    /** A mean momentum that differs from the file's reference by this share earns a notice, and by ten times as much a warning. */
    private static final double OFF_MOMENTUM = 1e-4;

    private static final String AT_CATHODE = "These particles still wait at the cathode.";

    private final List<Notice> notices = new ArrayList<>();
    private boolean emitted = true;

    /** Nothing is remarked yet. */
    public BunchRemarks() {}

    public void notice(String message) {
        notices.add(new Notice(false, message));
    }

    public void warn(String message) {
        notices.add(new Notice(true, message));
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
            notices.add(
                    new Notice(
                            Math.abs(excess) > 10 * OFF_MOMENTUM,
                            "The bunch's mean energy is " + Dimension.ENERGY.format(energy) + ", and its momentum "
                                    + Dimension.NONE.format(100 * Math.abs(excess)) + "% "
                                    + (excess > 0 ? "above" : "below")
                                    + " the file's " + name
                                    + ". The mean is the reference here, so the magnets are set for it and the bunch is not off momentum."));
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
        facts.put("emitted", emitted);
        facts.put("remarks", notices.stream().map(Notice::message).toList());
        return facts;
    }

    void tell(RunContext context) {
        if (!emitted) {
            throw BadInputException.atKey("file", AT_CATHODE, "Track them through the gun with ASTRA or OPAL first.");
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
