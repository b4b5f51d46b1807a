package org.bendlight.dg.paraxial;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.SectionDiscretization;

/**
 * The resolutions that a run may use, each a quarter finer than the last. They depend on the chamber alone, so all
 * wavenumbers share their operators. On a fixed mesh only the cutoff climbs, and with it the steps or the modes.
 */
final class Ladder {
    static final double GROWTH = 1.26;

    /** How much finer a fixed mesh is made to judge its error. */
    static final double CHECK_REFINEMENT = Math.sqrt(2);

    private static final int MAX_RUNGS = 120;

    /** A mesh whose operators are built when first needed. */
    static final class Mesh {
        final SectionDiscretization.Layout layout;
        private List<SectionDiscretization.Part> parts = List.of();

        Mesh(SectionDiscretization.Layout layout) {
            this.layout = layout;
        }

        synchronized List<SectionDiscretization.Part> parts() {
            if (parts.isEmpty()) {
                parts = layout.build();
            }
            return parts;
        }
    }

    /** A mesh, and the transverse wavenumber up to which the stepper follows the waves on it. */
    record Rung(Mesh mesh, double cutoff) {}

    private final SectionDiscretization discretization;
    private final Orbit orbit;
    private final List<Rung> rungs = new ArrayList<>();
    private final Mesh first;
    private final Mesh finer;

    Ladder(SectionDiscretization discretization, Orbit orbit) {
        this.discretization = discretization;
        this.orbit = orbit;
        first = new Mesh(discretization.layout(orbit.chamber(), orbit.lowestCutoff(), 1));
        finer = new Mesh(discretization.layout(orbit.chamber(), orbit.lowestCutoff(), CHECK_REFINEMENT));
        rungs.add(new Rung(first, isFixed() ? orbit.lowestCutoff() : first.layout.wavenumber()));
    }

    boolean isFixed() {
        return discretization.isFixed();
    }

    /** The power of the cell size with which the error falls. */
    int order() {
        return discretization.order();
    }

    synchronized Rung rung(int index) {
        while (rungs.size() <= index) {
            double wanted = GROWTH * rungs.get(rungs.size() - 1).cutoff();
            Mesh mesh = isFixed() ? first : new Mesh(discretization.layout(orbit.chamber(), wanted, 1));
            rungs.add(new Rung(mesh, isFixed() ? wanted : mesh.layout.wavenumber()));
        }
        return rungs.get(index);
    }

    /** The next rung's cutoff on a refinement of the fixed mesh. */
    Rung check(int index) {
        return new Rung(finer, rung(index + 1).cutoff());
    }

    /** The lowest rung that about reaches a cutoff. */
    int indexFor(double cutoff) {
        int index = 0;
        while (index < MAX_RUNGS && rung(index).cutoff() * Math.sqrt(GROWTH) < cutoff) {
            index++;
        }
        return index;
    }

    /** The memory for work on a rung, while those below it stay built. */
    double bytes(int index, TimeStepper<?> stepper, int fields) {
        Rung top = rung(index);
        double bytes = top.mesh().layout.bytes(stepper, top.cutoff(), fields);
        for (int below = 0; below < index; below++) {
            SectionDiscretization.Layout layout = rung(below).mesh().layout;
            bytes += layout.bytes(stepper, rung(below).cutoff(), 0) - (isFixed() ? layout.bytes(stepper, 0, 0) : 0);
        }
        return bytes;
    }
}
