package org.bendlight.runtime.simulation;

import java.util.Locale;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Role;
import org.bendlight.api.model.Particles;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.wiring.WiredCase;

/** The memory that a run needs, for its solver and its writers, and what to blame if there is not enough. */
record MemoryNeed(WiredCase wired, CaseContext context) {
    private static final String MORE = "allow more memory, as in BENDLIGHT_JAVA_OPTS=-Xmx64g.";

    /** Particles are to blame if their bare coordinates take this share of what a solver needs, which holds them several times. */
    private static final double PARTICLES_SHARE = 0.2;

    double bytes() {
        return wired.plan().bytes() + wired.outputs().bytes();
    }

    /** Refuses a run that does not fit. */
    void require(CaseNode root) {
        double solver = wired.plan().bytes();
        boolean particles = (double) wired.physics().particles() * Double.BYTES * Particles.Coordinate.values().length
                > PARTICLES_SHARE * solver;
        context.device().filter(device -> solver > device.memory()).ifPresent(device -> {
            throw root.nearest(Role.BACKEND.section())
                    .fault(
                            "The run needs about " + size(solver) + " of memory, and the device has "
                                    + size(device.memory()) + " for it.",
                            (particles ? "Use fewer particles" : "Lower the resolution") + ", or use --backend cpu.");
        });
        if (!(bytes() <= context.memory())) {
            throw tooMuch(root, particles);
        }
    }

    private BadInputException tooMuch(CaseNode root, boolean particles) {
        String need = " about " + size(bytes()) + " of memory, and " + size(context.memory()) + " is available.";
        if (wired.plan().bytes() <= context.memory()) {
            return root.nearest(Role.WRITER.section())
                    .fault(
                            "Writing " + wired.physics().particles() + " particles takes up to "
                                    + size(wired.outputs().bytes()) + ", so the run needs" + need,
                            "Use fewer particles, remove the outputs that write the bunch, or " + MORE);
        }
        if (particles) {
            return root.nearest(Role.SOURCE.section() + ".particles")
                    .fault(
                            "With " + wired.physics().particles() + " particles, the run needs" + need,
                            "Use fewer particles, or " + MORE);
        }
        return root.find(Role.DISCRETIZATION.section())
                .orElse(root.nearest(Role.DIAGNOSTIC.section()))
                .fault(
                        "The run needs" + need,
                        "Lower the resolution or the range of the diagnostics, use fewer threads, or " + MORE);
    }

    String describe() {
        return "about " + size(bytes()) + " of " + size(context.memory());
    }

    private static String size(double bytes) {
        return bytes < 0x1p30
                ? String.format(Locale.ROOT, "%.0f MiB", Math.ceil(bytes / 0x1p20))
                : String.format(Locale.ROOT, "%.3g GiB", bytes / 0x1p30);
    }
}
